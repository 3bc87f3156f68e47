package worker

import (
	"fmt"
	"maps"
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
		v, err := formula.ParseValue(r.At[name])
		if err != nil {
			return nil, fmt.Errorf("the value of %s: %w", name, err)
		}
		if !v.IsExact() || v.Cmp(formula.Value{}) < 0 || v.Cmp(formula.Fraction(1, 1)) > 0 {
			return nil, fmt.Errorf("the value of %s is not between 0 and 1", name)
		}
		point[name] = nearest(l, v)
	}
	return point, nil
}

// nearest returns the value of l that is closest to v, the larger of two.
func nearest(l formula.Logic, v formula.Value) formula.Value {
	if l.Values() == 0 {
		return v
	}
	steps := int64(l.Values() - 1)
	x := v.Rat()
	if x == nil {
		x = new(big.Rat).SetFloat64(v.Float64())
	}
	x.Add(x.Mul(x, big.NewRat(steps, 1)), big.NewRat(1, 2))
	return formula.Fraction(new(big.Int).Quo(x.Num(), x.Denom()).Int64(), steps)
}
