package milp

import "slices"

// noise is the rounding error below which two numbers count as equal.
const noise = 1e-12

// variable is an index into the program's columns.
type variable int

type summand struct {
	variable variable
	factor   float64
}

// term is a constant plus multiples of variables, which are in ascending order. It is never changed.
type term struct {
	constant float64
	summands []summand
}

func constant(c float64) term { return term{constant: c} }

func (t term) isConstant() bool { return len(t.summands) == 0 }

func (t term) shifted(by float64) term { return term{t.constant + by, t.summands} }

func (t term) times(factor float64) term { return term{}.plus(factor, t) }

func (t term) minus(u term) term { return t.plus(-1, u) }

// complement returns 1 − t.
func (t term) complement() term { return constant(1).minus(t) }

// plus returns t + factor·u.
func (t term) plus(factor float64, u term) term {
	all := slices.Grow(slices.Clone(t.summands), len(u.summands))
	for _, s := range u.summands {
		all = append(all, summand{s.variable, factor * s.factor})
	}
	return collected(t.constant+factor*u.constant, all)
}

func sum(terms []term) term {
	var total term
	for _, t := range terms {
		total.constant, total.summands = total.constant+t.constant, append(total.summands, t.summands...)
	}
	return collected(total.constant, total.summands)
}

// collected adds up the summands of each variable, in place.
func collected(c float64, all []summand) term {
	slices.SortStableFunc(all, func(a, b summand) int { return int(a.variable - b.variable) })
	merged := all[:0]
	for _, s := range all {
		if last := len(merged) - 1; last >= 0 && merged[last].variable == s.variable {
			merged[last].factor += s.factor
		} else {
			merged = append(merged, s)
		}
	}
	return term{c, slices.DeleteFunc(merged, func(s summand) bool { return -noise < s.factor && s.factor < noise })}
}
