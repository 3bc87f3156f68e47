package simplex

import (
	"math"
	"slices"
)

// The slightest residue on an unknown without an upper bound spoils a proof by margin, and the costs
// of product logic are such rays. But a ray is not negative, so a negative residue does no harm.
// Tilting moves the factors a little, so that every ray's residue is clearly negative.

// provedByTilting takes the right side of the sum, as constantOf gave it.
func (s *Solver) provedByTilting(gap float64) bool {
	r := s.rough
	p := &r.proof
	r.addUp(p.summands, s.bounds)
	p.tilt = append(p.tilt[:0], make([]float64, len(r.columns))...)
	for i, weight := range p.weight {
		if weight != 0 && math.IsInf(s.vars[s.unknowns[i]].domain[upper], 1) {
			addMultiple(p.tilt, -1, r.rowOf(int32(i)))
		}
	}
	homogeneous := s.isHomogeneous(p.summands)
	// Half of the step at which a factor would change its sign, or the gap close.
	step, closing := math.Inf(1), 0.0
	for k, c := range r.support {
		m := p.summands[1+k]
		step, closing = min(step, math.Abs(m.factor/p.tilt[c])/2), closing+p.tilt[c]*s.bounds[m.bound].estimate
	}
	if !homogeneous && closing < 0 {
		step = min(step, gap/-closing/2)
	}
	if !(step > 0 && step < math.MaxFloat64) {
		return false
	}
	for k, c := range r.support {
		p.summands[1+k].factor += step * p.tilt[c]
	}
	if !homogeneous {
		return s.provedByMargin(0)
	}
	r.addUp(p.summands, s.bounds)
	slop := roundoff * float64(len(p.summands)+len(p.residue))
	for i, weight := range p.weight {
		if weight != 0 && !(s.vars[s.unknowns[i]].nonNegative && p.residue[i] < -slop*weight-1e-300) {
			return false
		}
	}
	return true
}

// isHomogeneous reports whether the sum says just that its left side is above 0.
func (s *Solver) isHomogeneous(summands []summand) bool {
	return slices.ContainsFunc(summands, func(m summand) bool { return s.bounds[m.bound].value.Delta.Sign() == inward(m.bound&1) }) &&
		!slices.ContainsFunc(summands, func(m summand) bool {
			c := &s.bounds[m.bound].value.Real
			return !c.Rat.IsZero() || len(c.Logs) > 0
		})
}
