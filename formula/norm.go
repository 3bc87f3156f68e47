package formula

import "sort"

// The connectives of the logics whose t-norm is no fixed connective: NM and ordinal sums.

// applyNorm applies Neg, Conj, Disj or Implies.
func (e *evaluator) applyNorm(op Op, a, b Value) Value {
	switch {
	case op == Neg:
		return e.applyNorm(Implies, a, Value{})
	case op == Disj && (a.IsZero() || b.IsZero()):
		return a.add(b)
	case op == Disj:
		return e.applyNorm(Conj, a.complement(), b.complement()).complement()
	case op == Conj && e.pieces != nil && !a.IsOne() && !b.IsOne():
		// Within a piece their order does not matter, and approximate values may have none.
		if p := e.pieceOf(a); p.Logic.Family() != Godel && p.Low.Cmp(e.pieceOf(b).Low) == 0 {
			return p.At(e.apply(p.Logic.Meaning(op), p.position(a), p.position(b)))
		}
	}
	ordered := e.compare(a, b) <= 0
	low, high := pick(ordered, a, b), pick(ordered, b, a)
	switch {
	case op == Implies && ordered:
		return one()
	case high.IsOne():
		return low
	case e.logic == NM && op == Implies:
		return e.apply(Max, a.complement(), b)
	case e.logic == NM:
		return pick(e.compare(low, high.complement()) > 0, low, Value{})
	}
	p := e.pieceOf(low)
	if p.Logic.Family() == Godel || e.compare(high, p.High) >= 0 {
		return low
	}
	return p.At(e.apply(p.Logic.Meaning(op), p.position(a), p.position(b)))
}

// normPower returns a^n, for n > 1.
func (e *evaluator) normPower(a Value, n int64) Value {
	if e.logic == NM {
		return e.applyNorm(Conj, a, a)
	}
	p := e.pieceOf(a)
	if p.Logic.Family() == Godel {
		return a
	}
	inside := evaluator{logic: p.Logic}
	power := inside.power(p.position(a), n)
	e.undecided = e.undecided || inside.undecided
	return p.At(power)
}

// pieceOf returns the piece in which v lies, and at a seam the one that starts there.
func (e *evaluator) pieceOf(v Value) Piece {
	return e.pieces[sort.Search(len(e.pieces)-1, func(i int) bool { return e.compare(v, e.pieces[i].High) < 0 })]
}
