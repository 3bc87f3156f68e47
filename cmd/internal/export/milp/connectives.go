package milp

import "github.com/tnorm-solver/tnorm/formula"

// connective returns the term for f, whose connective means op, or false if that is not linear.
func (e *encoder) connective(f formula.Formula, op formula.Op, crisp bool, operands []term) (term, bool) {
	s, a, b := e.sides[f], operands[0], operands[len(operands)-1]
	switch op {
	case formula.Involution:
		return a.complement(), true
	case formula.Min:
		return e.minimum(s, crisp, operands...), true
	case formula.Max:
		return e.maximum(s, crisp, operands...), true
	case formula.TW:
		return e.maximum(s, false, term{}, sum(operands).shifted(float64(1-len(operands)))), true
	case formula.SW:
		return e.minimum(s, false, constant(1), sum(operands)), true
	case formula.Clamp:
		for i, weight := range e.graph.Weights(f) {
			operands[i] = operands[i].times(weight.Float64())
		}
		return e.minimum(s, false, constant(1), e.maximum(s, false, term{}, sum(operands))), true
	case formula.Power:
		if n := float64(e.graph.Exponent(f)); e.logic.Meaning(formula.Conj) == formula.TW && !crisp {
			return e.maximum(s, false, term{}, a.times(n).shifted(1-n)), true
		}
		return a, true
	case formula.IW, formula.IM, formula.IZ:
		return e.implication(op, s, crisp, a, b), true
	case formula.Equiv:
		op = e.logic.Meaning(formula.Implies)
		if op == formula.IW {
			return e.minimum(s, false, b.minus(a).shifted(1), a.minus(b).shifted(1)), true
		}
		return e.minimum(s, crisp, e.implication(op, s, crisp, a, b), e.implication(op, s, crisp, b, a)), true
	case formula.TP:
		return product(a, b)
	case formula.SP:
		t, ok := product(a.complement(), b.complement())
		return t.complement(), ok
	case formula.IP:
		if !a.isConstant() || a.constant <= 0 {
			return constant(1), a.isConstant()
		}
		return e.minimum(s, false, constant(1), b.times(1/a.constant)), true
	}
	return e.test(op, s, a, b)
}

func product(a, b term) (term, bool) {
	if a.isConstant() {
		a, b = b, a
	}
	return a.times(b.constant), b.isConstant()
}

func (e *encoder) implication(op formula.Op, s side, crisp bool, a, b term) term {
	switch op {
	case formula.IW:
		return e.minimum(s, false, constant(1), b.minus(a).shifted(1))
	case formula.IM:
		return e.maximum(s, crisp, e.atMost(s, a, b), b)
	}
	return e.maximum(s, crisp, a.complement(), b)
}

// test returns the term for a connective that is worth 0 or 1.
func (e *encoder) test(op formula.Op, s side, a, b term) (term, bool) {
	switch op {
	case formula.Delta:
		return e.atMost(s, constant(1), a), true
	case formula.NP:
		return e.atMost(s, a, term{}), true
	case formula.Le:
		return e.atMost(s, a, b), true
	case formula.Ge:
		return e.atMost(s, b, a), true
	case formula.Gt:
		return e.atMost(s.flipped(), a, b).complement(), true
	case formula.Lt:
		return e.atMost(s.flipped(), b, a).complement(), true
	case formula.Eq:
		return e.minimum(s, true, e.atMost(s, a, b), e.atMost(s, b, a)), true
	case formula.Ne:
		equal, _ := e.test(formula.Eq, s.flipped(), a, b)
		return equal.complement(), true
	}
	return term{}, false
}

// atMost returns the term for 1 if a ≤ b, else 0.
func (e *encoder) atMost(s side, a, b term) term {
	room := b.minus(a)
	if low, high := e.interval(room); low >= -noise {
		return constant(1)
	} else if high < -noise {
		return term{}
	}
	holds := e.newBinary()
	if s&notAbove != 0 {
		e.requireIf(holds, room)
	}
	if s&notBelow != 0 {
		e.requireIf(holds.complement(), a.minus(b).shifted(-e.margin))
	}
	return holds
}

func (e *encoder) minimum(s side, crisp bool, terms ...term) term {
	complements := make([]term, len(terms))
	for i, t := range terms {
		complements[i] = t.complement()
	}
	return e.maximum(s.flipped(), crisp, complements...).complement()
}

// maximum returns the term for the greatest of the terms, whose values are 0 or 1 if crisp is set.
func (e *encoder) maximum(s side, crisp bool, terms ...term) term {
	leader := 0 // the term with the greatest lower bound, which is a constant only if it has to be
	low, high := e.interval(terms[0])
	for i, t := range terms {
		tLow, tHigh := e.interval(t)
		if high = max(high, tHigh); tLow > low+noise || tLow >= low-noise && terms[leader].isConstant() {
			leader, low = i, tLow
		}
	}
	contenders := []term{terms[leader]}
	for _, t := range terms {
		if _, lead := e.interval(t.minus(terms[leader])); lead > noise {
			contenders = append(contenders, t)
		}
	}
	if len(contenders) == 1 {
		return contenders[0]
	}
	greatest := e.newColumn(column{low: low, high: high})
	var leads []term // of each contender over the maximum
	for _, t := range contenders {
		if leads = append(leads, t.minus(greatest)); s&notBelow != 0 {
			e.require(greatest.minus(t))
		}
	}
	switch {
	case s&notAbove == 0:
	case crisp:
		e.require(sum(contenders).minus(greatest))
	default:
		e.requireSome(leads)
	}
	return greatest
}
