package simplex

import (
	"maps"
	"slices"

	"github.com/tnorm-solver/tnorm/internal/num/rat"
	"github.com/tnorm-solver/tnorm/internal/solve/cdcl"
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
			if s.sat.Tracer != nil {
				return s.splitFixedPart(id, conflict)
			}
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
	// Every other split is a plain one, which makes sure that the search ends.
	if s.splits++; s.splits%2 == 0 || !s.splitNarrowest(chosen) && !s.splitAlong(chosen) {
		s.split(chosen, s.exact[chosen])
	}
	return nil
}

// split adds the atom that v is at the next step above x, or beyond. It reports whether the atom is new.
func (s *Solver) split(v Var, x Value) bool {
	known := s.sat.Vars()
	b, _ := s.atom(v, x.Real, x.Delta.Sign() >= 0)
	if s.sat.Vars() == known {
		return false
	}
	s.bounds[b].wanted, s.bounds[b+upper].wanted = true, true
	return true
}

// splitAlong splits on basic less the whole multiples of unknowns in its row. Where
// a = b + 1/3 holds along a whole edge, that cuts the edge off at once: a − b ≤ 0 or a − b ≥ 1.
func (s *Solver) splitAlong(basic Var) bool {
	v := &s.vars[basic]
	terms, x := []Term{{rat.One(), basic}}, s.exact[basic]
	for k, e := range v.row.entries {
		id := s.columns[e.column].v
		if whole := v.row.exact(k).Add(rat.New(1, 2)).Floor().Neg(); s.vars[id].integral && s.vars[id].step.Equal(v.step) && !whole.IsZero() {
			terms, x = append(terms, Term{whole, id}), x.addMul(whole, s.exact[id])
		}
	}
	if !s.tuning.SplitAlong || len(terms) == 1 || len(v.ladder) < s.tuning.PlainSplits {
		return false
	}
	slices.SortFunc(terms, func(a, b Term) int { return int(a.Var - b.Var) })
	return s.split(s.variableFor(terms), x)
}

// splitNarrowest halves the range of a variable in the row of basic, if that has fewer
// values left than basic has been split. Once it is fixed, the GCD test can end a search
// that would creep through the values of basic one by one.
func (s *Solver) splitNarrowest(basic Var) bool {
	narrowest, fewest := Var(none), rat.Int(int64(len(s.vars[basic].ladder)))
	var middle rat.Rat
	for _, e := range s.vars[basic].row.entries {
		id := s.columns[e.column].v
		v := &s.vars[id]
		if v.bound[lower] == none || v.bound[upper] == none || v.step.IsZero() {
			continue
		}
		low, high := s.bounds[v.bound[lower]].value.Real.Rat, s.bounds[v.bound[upper]].value.Real.Rat
		if steps := high.Sub(low).Quo(v.step); steps.Sign() > 0 && steps.Cmp(fewest) < 0 {
			narrowest, fewest, middle = id, steps, low.Add(high).Quo(rat.Int(2))
		}
	}
	return s.tuning.SplitNarrowest && narrowest != none && s.split(narrowest, Value{Real: Number{Rat: middle}})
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
		switch low, high := v.bound[lower], v.bound[upper]; {
		case s.isFixed(v):
			fixed = fixed.Add(r.exact(k).Mul(s.bounds[low].value.Real.Rat))
			s.conflict = append(s.conflict, s.bounds[low].lit, s.bounds[high].lit)
		case v.step.IsZero():
			return nil
		default:
			measure = rat.CommonMeasure(measure, r.exact(k).Mul(v.step))
		}
	}
	if !s.tuning.GCDTest || fixed.Quo(measure).IsInt() {
		return nil
	}
	return s.conflict
}

func (s *Solver) isFixed(v *variable) bool {
	return v.bound[lower] != none && v.bound[upper] != none && s.compareBounds(v.bound[lower], v.bound[upper]) == 0
}

// splitFixedPart turns a failed GCD test into conflicts that hold over the reals. The fixed
// part of the row lies between two of its own steps, so either side of a split there contradicts the bounds that fix it.
func (s *Solver) splitFixedPart(basic Var, fixing []cdcl.Lit) []cdcl.Lit {
	r := &s.vars[basic].row
	coefs := map[Var]rat.Rat{}
	var value Number
	for k, e := range r.entries {
		if id := s.columns[e.column].v; s.isFixed(&s.vars[id]) {
			value = value.AddMul(r.exact(k), s.bounds[s.vars[id].bound[lower]].value.Real)
			for _, t := range s.termsOf(id) {
				coefs[t.Var] = coefs[t.Var].Add(r.exact(k).Mul(t.Coef))
			}
		}
	}
	var terms []Term
	for _, v := range slices.Sorted(maps.Keys(coefs)) {
		if !coefs[v].IsZero() {
			terms = append(terms, Term{coefs[v], v})
		}
	}
	value = normalize(terms, value)
	part := s.variableFor(terms)
	if s.split(part, Value{Real: value}) {
		return nil
	}
	b, _ := s.atom(part, value, true)
	lit := s.bounds[b].lit
	return append(fixing, lit.NotIf(!s.sat.Value(lit)))
}
