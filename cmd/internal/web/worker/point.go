package worker

import (
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"

	"github.com/tnorm-solver/tnorm/formula"
)

// point returns the request's point, moved to the nearest values of l. An atom
// that the request leaves out has the value 1/2.
func (r *request) point(l formula.Logic) (formula.Valuation, error) {
	point := formula.Valuation{}
	for _, name := range r.problem.Atoms() {
		point[name] = nearest(l, formula.Fraction(1, 2))
	}
	for _, name := range slices.Sorted(maps.Keys(r.At)) {
		if _, known := point[name]; !known {
			return nil, fmt.Errorf("%.60q is not an atom of the problem", name)
		}
		v := formula.NamedValue(r.At[name])
		if !slices.ContainsFunc(r.logics, func(l formula.Logic) bool { return l.Matrix() != nil && l.Matrix().Place(v) >= 0 }) {
			var err error
			if v, err = formula.ParseValue(r.At[name]); err != nil {
				return nil, fmt.Errorf("the value of %s: %w", name, err)
			} else if !isDegree(v) {
				return nil, fmt.Errorf("the value of %s is not between 0 and 1", name)
			}
		}
		point[name] = nearest(l, v)
	}
	return point, nil
}

func isDegree(v formula.Value) bool {
	return v.IsExact() && !v.IsNamed() && v.Cmp(formula.Value{}) >= 0 && v.Cmp(formula.Fraction(1, 1)) <= 0
}

// nearest returns the value of l that is closest to v, the larger of two. A matrix's own value counts as 1/2 elsewhere.
func nearest(l formula.Logic, v formula.Value) formula.Value {
	m := l.Matrix()
	switch {
	case m != nil && m.Place(v) >= 0:
		return v
	case !isDegree(v):
		return nearest(l, formula.Fraction(1, 2))
	case m != nil:
		return nearestListed(m.Values(), v)
	}
	for _, p := range l.Pieces() {
		if v.Cmp(p.High) <= 0 {
			return nearestStep(p, v)
		}
	}
	return nearestStep(formula.Piece{Logic: l, High: formula.Fraction(1, 1)}, v)
}

// nearestListed returns the first of the values if none is a number.
func nearestListed(values []formula.Value, v formula.Value) formula.Value {
	best, least := values[0], math.Inf(1)
	for _, w := range values {
		if distance := math.Abs(w.Float64() - v.Float64()); !w.IsNamed() && distance <= least {
			best, least = w, distance
		}
	}
	return best
}

func nearestStep(p formula.Piece, v formula.Value) formula.Value {
	if p.Logic.Values() == 0 {
		return v
	}
	x := v.Rat()
	if x == nil {
		x = new(big.Rat).SetFloat64(v.Float64())
	}
	step := new(big.Rat).Sub(p.High.Rat(), p.Low.Rat())
	step.Quo(step, big.NewRat(int64(p.Logic.Values()-1), 1))
	x.Add(x.Quo(x.Sub(x, p.Low.Rat()), step), big.NewRat(1, 2))
	x.SetInt(new(big.Int).Quo(x.Num(), x.Denom()))
	return formula.Rational(x.Add(x.Mul(x, step), p.Low.Rat()))
}
