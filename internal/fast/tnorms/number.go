package tnorms

import (
	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/num/rat"
	"github.com/tnorm-solver/tnorm/internal/solve/piecewise"
)

// The connectives that ignore the pieces, such as 1 − a, work on a truth value's number: the
// value itself as one term. Inside a Π piece the number is not linear in the cost. Each then gets
// an unknown that stands in for it, which only adds models: one counts if it passes evaluation.

func (a *algebra) remember(t truth, number piecewise.Term) {
	if a.numbers == nil {
		a.numbers, a.numbered = map[truth]piecewise.Term{}, map[piecewise.Term]truth{}
	}
	a.numbers[t], a.numbered[number] = number, t
}

func (a *algebra) number(t truth) piecewise.Term {
	if t.crisp || a.has == [kinds]bool{} {
		return t.level
	}
	if number, known := a.numbers[t]; known {
		return number
	}
	insideProduct := a.exceeds(t.cost[logarithmic], rat.Zero())
	options := []piecewise.Option{when(insideProduct.Not(), t.level)}
	var standIn piecewise.Term
	if insideProduct != piecewise.False {
		standIn, a.abstracted = a.b.UnitVariable(0), true
		options = append(options, when(insideProduct, standIn))
	}
	for _, p := range a.scale {
		switch inside := a.inside(t.level, p); {
		case p.has(clamped):
			options = append(options, when(inside, a.b.Linear(p.high, piecewise.Monomial{Coef: p.width().Neg(), Term: t.cost[clamped]})))
		case p.has(logarithmic) && standIn != piecewise.Zero:
			a.facts = append(a.facts, a.b.Or(inside.Not(), a.inside(standIn, p)))
		}
	}
	number := a.b.Max(options...)
	a.remember(t, number)
	return number
}

// truthOf is the inverse of number.
func (a *algebra) truthOf(number piecewise.Term) truth {
	if c, isConstant := a.b.AsConstant(number); isConstant {
		return a.constant(c)
	}
	t := truth{level: number, home: number, one: a.reaches(number, rat.One())}
	if a.has == [kinds]bool{} {
		return t
	}
	if known, ok := a.numbered[number]; ok {
		return known
	}
	levels := []piecewise.Option{always(piecewise.Zero), when(t.one, piecewise.One)}
	costs := []piecewise.Option{always(piecewise.Zero)}
	for _, p := range a.scale {
		reached, start := a.reaches(number, p.low), a.b.Constant(p.low)
		switch {
		case p.has(clamped):
			levels = append(levels, when(reached, start))
			costs = append(costs, when(reached, a.b.Linear(p.high.Quo(p.width()), piecewise.Monomial{Coef: p.width().Inv().Neg(), Term: number})))
		case p.has(logarithmic):
			levels = append(levels, when(reached, start), when(a.exceeds(number, p.low), a.b.Constant(p.middle())))
		default:
			levels = append(levels, when(a.inside(number, p), number))
		}
	}
	t.level, t.cost[clamped] = a.b.Max(levels...), a.b.Max(costs...)
	t.home = t.level
	if insideProduct := a.costs(number, logarithmic); insideProduct != piecewise.False {
		standIn := a.b.RayVariable()
		a.facts, a.abstracted = append(a.facts, a.b.Or(insideProduct.Not(), a.exceeds(standIn, rat.Zero()))), true
		t.cost[logarithmic] = a.onlyIf(insideProduct, standIn)
	}
	a.remember(t, number)
	return t
}

func (a *algebra) complement(x truth) truth {
	if x.crisp {
		return a.crisp(x.one.Not())
	}
	return a.truthOf(a.b.Difference(piecewise.One, a.number(x)))
}

// explicit applies TW, SW, IW, TP, SP or IP.
func (a *algebra) explicit(op formula.Op, x, y truth) truth {
	mirror := func(t piecewise.Term) piecewise.Term { return a.b.Difference(piecewise.One, t) }
	s, t := a.b.Compact(a.number(x)), a.b.Compact(a.number(y))
	switch op {
	case formula.TW:
		return a.truthOf(mirror(a.clampedSum(mirror(s), mirror(t))))
	case formula.SW:
		return a.truthOf(a.clampedSum(s, t))
	case formula.IW:
		return a.truthOf(a.clampedSum(mirror(s), t))
	case formula.TP:
		return a.truthOf(a.product(s, t))
	case formula.SP:
		return a.truthOf(mirror(a.product(mirror(s), mirror(t))))
	default:
		return a.truthOf(a.quotient(s, t))
	}
}

func (a *algebra) times(k rat.Rat, t piecewise.Term) piecewise.Term {
	return a.b.Linear(rat.Zero(), piecewise.Monomial{Coef: k, Term: t})
}

func (a *algebra) clampedSum(s, t piecewise.Term) piecewise.Term {
	return a.b.Min(always(piecewise.One), always(a.b.Difference(s, a.b.Negated(t))))
}

func (a *algebra) product(s, t piecewise.Term) piecewise.Term {
	if c, isConstant := a.b.AsConstant(s); isConstant {
		return a.times(c, t)
	}
	if c, isConstant := a.b.AsConstant(t); isConstant {
		return a.times(c, s)
	}
	x := a.b.UnitVariable(0)
	a.abstracted = true
	a.facts = append(a.facts, a.b.AtMost(x, s), a.b.AtMost(x, t), a.b.AtMost(a.b.Difference(s, x), a.b.Difference(piecewise.One, t)))
	return x
}

// quotient is Π's residuum s → t.
func (a *algebra) quotient(s, t piecewise.Term) piecewise.Term {
	if c, isConstant := a.b.AsConstant(s); isConstant && c.Sign() <= 0 {
		return piecewise.One
	} else if isConstant {
		return a.b.Min(always(piecewise.One), always(a.times(c.Inv(), t)))
	}
	x := a.b.UnitVariable(0)
	a.abstracted = true
	a.facts = append(a.facts, a.b.AtMost(t, x), a.b.AtMost(a.b.Difference(x, t), a.b.Difference(piecewise.One, s)),
		a.b.Or(a.b.AtMost(s, t).Not(), a.reaches(x, rat.One())))
	return x
}

// nilpotentMin and its residuum are the & and -> of NM.
func (a *algebra) nilpotentMin(x, y truth) truth {
	return a.min(once(x), once(y), once(a.crisp(a.atMost(x, a.complement(y)).Not())))
}

func (a *algebra) nilpotentImplies(x, y truth) truth {
	return a.unless(a.atMost(x, y), a.max(once(a.complement(x)), once(y)))
}
