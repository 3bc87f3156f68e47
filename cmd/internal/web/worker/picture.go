package worker

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"

	"github.com/tnorm-solver/tnorm/formula"
)

// maxConstants bounds the constants that are added to an axis.
const maxConstants = 12

// picture samples the goals' minimum in one logic, along no, one or two axes.
type picture struct {
	Logic string `json:"logic"`
	// Ticks are the samples of each axis, in rising order.
	Ticks []formula.Value `json:"ticks"`
	// At holds the atoms that are no axis.
	At formula.Valuation `json:"at"`
	// Rows go along the first axis. There is one for each tick of the second.
	Rows []pictureRow `json:"rows"`
}

// pictureRow has a letter of Kinds and of Premises for each value. Only the
// letters are exact: a value is rounded, and serves to choose a colour.
type pictureRow struct {
	Values []float64 `json:"values"`
	// Kinds has 1 for exactly 1, 0 for exactly 0, - between them, and ? where that cannot be told.
	Kinds string `json:"kinds"`
	// Premises has the same letters for the premises' minimum.
	Premises string `json:"premises"`
}

func answerPicture(ctx context.Context, r *request, out *sender) error {
	axes, err := r.axes()
	if err != nil {
		return err
	}
	pictures := make([]picture, len(r.logics))
	for i, l := range r.logics {
		if pictures[i], err = draw(ctx, r, l, axes); err != nil {
			return err
		}
	}
	return out.send(struct {
		Axes     []string  `json:"axes"`
		Pictures []picture `json:"pictures"`
	}{axes, pictures})
}

func (r *request) axes() ([]string, error) {
	atoms := r.problem.Atoms()
	if len(r.Axes) == 0 {
		return append([]string{}, atoms[:min(2, len(atoms))]...), nil
	}
	if len(r.Axes) > 2 || len(r.Axes) == 2 && r.Axes[0] == r.Axes[1] {
		return nil, errors.New("the axes are one atom, or two different ones")
	}
	for _, name := range r.Axes {
		if !slices.Contains(atoms, name) {
			return nil, fmt.Errorf("the axis %.60q is not an atom of the problem", name)
		}
	}
	return r.Axes, nil
}

func draw(ctx context.Context, r *request, l formula.Logic, axes []string) (picture, error) {
	point, err := r.point(l)
	if err != nil {
		return picture{}, err
	}
	for _, name := range axes {
		delete(point, name)
	}
	result := picture{Logic: l.String(), At: maps.Clone(point), Ticks: []formula.Value{}}
	// A missing axis has one sample, under the name that no atom has.
	names, samples := [2]string{}, [2][]formula.Value{{{}}, {{}}}
	if len(axes) > 0 {
		result.Ticks = ticksFor(r.problem.Graph, l, len(axes))
		for i, name := range axes {
			names[i], samples[i] = name, result.Ticks
		}
	}
	for _, y := range samples[1] {
		point[names[1]] = y
		row, err := sampleRow(ctx, r.problem, l, point, names[0], samples[0])
		if err != nil {
			return picture{}, err
		}
		result.Rows = append(result.Rows, row)
	}
	return result, nil
}

func sampleRow(ctx context.Context, p *formula.Problem, l formula.Logic, point formula.Valuation, axis string, ticks []formula.Value) (pictureRow, error) {
	row := pictureRow{Values: make([]float64, len(ticks))}
	kinds, premises := make([]byte, len(ticks)), make([]byte, len(ticks))
	for i, x := range ticks {
		point[axis] = x
		values, err := p.Evaluate(ctx, l, point)
		switch {
		case errors.Is(err, formula.ErrInexact):
			kinds[i], premises[i] = '?', '?'
		case err != nil:
			return row, err
		default:
			row.Values[i], kinds[i] = minimum(values, p.Goals)
			_, premises[i] = minimum(values, p.Premises)
		}
	}
	row.Kinds, row.Premises = string(kinds), string(premises)
	return row, context.Cause(ctx)
}

// minimum returns the least value of the statements, rounded, and its exact kind.
func minimum(values []formula.Value, statements []formula.Statement) (rounded float64, kind byte) {
	least, allOne, someBelowOne := 1.0, true, false
	for _, s := range statements {
		v := values[s.Formula]
		if v.IsZero() {
			return 0, '0'
		}
		least = min(least, v.Float64())
		allOne = allOne && v.IsOne()
		someBelowOne = someBelowOne || v.Cmp(formula.Fraction(1, 1)) < 0
	}
	switch rounded = math.Round(least*1e4) / 1e4; {
	case allOne:
		return 1, '1'
	case someBelowOne:
		return rounded, '-'
	}
	return rounded, '?'
}

// ticksFor returns even steps, and the problem's constants and their
// complements, since a truth function often has its jumps just there.
func ticksFor(g *formula.Graph, l formula.Logic, dimensions int) []formula.Value {
	steps := stepsFor(g.Len(), dimensions)
	var ticks []formula.Value
	for i := range steps + 1 {
		ticks = append(ticks, formula.Fraction(i, steps))
	}
	for f, added := formula.Formula(0), 0; int(f) < g.Len() && added < maxConstants; f++ {
		if g.Op(f) == formula.Const {
			c := g.Constant(f)
			ticks = append(ticks, c, formula.Rational(new(big.Rat).Sub(big.NewRat(1, 1), c.Rat())))
			added++
		}
	}
	for i, tick := range ticks {
		ticks[i] = nearest(l, tick)
	}
	slices.SortFunc(ticks, formula.Value.Cmp)
	return slices.CompactFunc(ticks, func(a, b formula.Value) bool { return a.Cmp(b) == 0 })
}

// stepsFor returns the finest grid, of those with many divisors, that stays within a budget of work.
func stepsFor(subformulas, dimensions int) int64 {
	const budget = 1 << 20
	choices := []int64{240, 120, 60, 24}
	if dimensions == 2 {
		choices = choices[2:]
	}
	for _, steps := range choices {
		if math.Pow(float64(steps+1), float64(dimensions))*float64(subformulas) <= budget {
			return steps
		}
	}
	return 12
}
