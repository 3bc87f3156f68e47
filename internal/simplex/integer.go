package simplex

import (
	"github.com/tnorm-solver/tnorm/internal/cdcl"
	"github.com/tnorm-solver/tnorm/internal/rat"
)

// branch does branch and bound, with the SAT solver doing the branching: it adds an
// atom that cuts off the value of an integral unknown that lies between two steps.
func (s *Solver) branch() []cdcl.Lit {
	chosen := Var(none)
	for _, id := range s.unknowns {
		v, x := &s.vars[id], s.exact[id]
		if !v.integral || x.Delta.IsZero() && x.Real.Rat.Quo(v.step).IsInt() {
			continue
		}
		if conflict := s.divisibilityConflict(id); conflict != nil {
			return conflict
		}
		// Taking turns keeps the search from creeping along one unknown.
		if chosen == none || len(v.ladder) < len(s.vars[chosen].ladder) {
			chosen = id
		}
	}
	if chosen == none {
		return nil
	}
	x := s.exact[chosen]
	s.atom(chosen, x.Real, x.Delta.Sign() > 0)
	return nil
}

// divisibilityConflict is the GCD test: the variables of a row that are not fixed
// move it in multiples of one measure, which must divide what the fixed ones add up to.
func (s *Solver) divisibilityConflict(basic Var) []cdcl.Lit {
	r := &s.vars[basic].row
	measure := s.vars[basic].step
	var fixed rat.Rat
	s.conflict = append(s.conflict[:0], cdcl.True)
	for k, e := range r.entries {
		v := &s.vars[s.columns[e.column].v]
		low, high := v.bound[lower], v.bound[upper]
		switch {
		case low != none && high != none && s.compareBounds(low, high) == 0:
			fixed = fixed.Add(r.exact(k).Mul(s.bounds[low].value.Real.Rat))
			s.conflict = append(s.conflict, s.bounds[low].lit, s.bounds[high].lit)
		case v.step.IsZero():
			return nil
		default:
			measure = rat.CommonMeasure(measure, r.exact(k).Mul(v.step))
		}
	}
	if fixed.Quo(measure).IsInt() {
		return nil
	}
	return s.conflict
}
