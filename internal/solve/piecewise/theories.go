package piecewise

import (
	"context"
	"slices"

	"github.com/tnorm-solver/tnorm/internal/num/rat"
	"github.com/tnorm-solver/tnorm/internal/solve/cdcl"
	"github.com/tnorm-solver/tnorm/internal/solve/grow"
	"github.com/tnorm-solver/tnorm/internal/solve/order"
	"github.com/tnorm-solver/tnorm/internal/solve/simplex"
)

// variableMap gives terms the variables of a theory.
type variableMap[V ~int32] struct{ successors []V } // by term: 1 + its variable, or 0

func (m *variableMap[V]) lookup(t Term) (V, bool) {
	if int(t) >= len(m.successors) {
		return 0, false
	}
	return m.successors[t] - 1, m.successors[t] != 0
}

func (m *variableMap[V]) set(t Term, v V) {
	m.successors = grow.To(m.successors, int(t)+1)
	m.successors[t] = v + 1
}

type orderTheory struct {
	variableMap[order.Point]
	b     *Builder
	sat   *cdcl.Solver
	order *order.Solver
}

func (t *orderTheory) policy() pushPolicy { return pushPolicy{maxPieces: 64, maxMonomials: 2} }

func (t *orderTheory) solve(ctx context.Context, assumptions []cdcl.Lit) (bool, error) {
	return t.order.Solve(ctx, assumptions...)
}

// point returns the point x, or 1 − x if the monomial is negative.
func (t *orderTheory) point(m Monomial) order.Point {
	p, known := t.lookup(m.Term)
	if !known {
		p = t.order.NewPoint()
		t.set(m.Term, p)
		t.sat.AddClause(t.order.AtLeast(p, t.b.nodes[m.Term].low, false))
		t.sat.AddClause(t.order.AtLeast(p, t.b.nodes[m.Term].high, true).Not())
	}
	if m.Coef.Sign() < 0 {
		return p.Mirror()
	}
	return p
}

func (t *orderTheory) literal(constant simplex.Number, monomials []Monomial, negated bool) cdcl.Lit {
	first := t.point(monomials[0])
	if len(monomials) == 2 {
		// The only such forms are p − q, so p + (1 − q) − 1.
		return t.order.AtMost(t.point(monomials[1]).Mirror(), first).NotIf(negated)
	}
	threshold := constant.Rat.Neg().Quo(monomials[0].Coef.Abs())
	if monomials[0].Coef.Sign() < 0 {
		threshold = threshold.Add(rat.One())
	}
	return t.order.AtLeast(first, threshold, false).NotIf(negated)
}

func (t *orderTheory) values(func(int) simplex.Number) func(Term) (simplex.Number, bool) {
	model := t.order.Model()
	return func(variable Term) (value simplex.Number, used bool) {
		p, used := t.lookup(variable)
		if used {
			value.Rat = model.Value(p)
		}
		return value, used
	}
}

type linearTheory struct {
	variableMap[simplex.Var]
	b       *Builder
	sat     *cdcl.Solver
	simplex *simplex.Solver
	terms   []simplex.Term
}

func (t *linearTheory) policy() pushPolicy {
	return pushPolicy{maxPieces: 4, maxMonomials: 12}
}

func (t *linearTheory) solve(ctx context.Context, assumptions []cdcl.Lit) (bool, error) {
	return t.sat.Solve(ctx, assumptions...)
}

func (t *linearTheory) variable(term Term) simplex.Var {
	v, known := t.lookup(term)
	if !known {
		n := &t.b.nodes[term]
		domain := simplex.Domain{Low: n.low, High: n.high, NoHigh: n.noHigh, Step: n.constant, Integral: n.integral}
		if step := n.constant; !step.IsZero() {
			domain.Low, domain.High = n.low.Quo(step).Ceil().Mul(step), n.high.Quo(step).Floor().Mul(step)
		}
		v = t.simplex.NewVar(domain)
		t.set(term, v)
	}
	return v
}

func (t *linearTheory) literal(constant simplex.Number, monomials []Monomial, negated bool) cdcl.Lit {
	t.terms = t.terms[:0]
	for _, m := range monomials {
		if negated {
			m.Coef = m.Coef.Neg()
		}
		t.terms = append(t.terms, simplex.Term{Coef: m.Coef, Var: t.variable(m.Term)})
	}
	slices.SortFunc(t.terms, func(a, b simplex.Term) int { return int(a.Var - b.Var) })
	if !negated {
		constant = constant.Times(rat.Int(-1))
	}
	return t.simplex.AtLeast(t.terms, constant, negated)
}

func (t *linearTheory) values(candidates func(int) simplex.Number) func(Term) (simplex.Number, bool) {
	delta := t.simplex.ChooseDelta(candidates)
	return func(variable Term) (simplex.Number, bool) {
		v, used := t.lookup(variable)
		if !used {
			return simplex.Number{}, false
		}
		value := t.simplex.Value(v)
		return value.Real.AddMul(value.Delta, delta), true
	}
}
