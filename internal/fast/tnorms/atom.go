package tnorms

import (
	"slices"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/num/rat"
	"github.com/tnorm-solver/tnorm/internal/solve/piecewise"
)

// algebra makes the truth values of one logic.
type algebra struct {
	b     *piecewise.Builder
	logic formula.Logic
	scale scale
	has   [kinds]bool
	// onlyClamped says that all pieces are Ł's, so that every value below 1 has a cost.
	onlyClamped bool

	// facts say what the unknowns are, and have not been asserted yet.
	facts []piecewise.Cond
	// gaps are the facts that no level lies between two of the logic's. They wait for a first
	// model, since a refutation that can do without them is the same for all pieces.
	gaps []piecewise.Cond
	// integrals are the unknowns that take only multiples of a step.
	integrals []piecewise.Term
	// abstracted says that some unknown only stands in for what is not linear.
	abstracted bool

	constants map[string]truth
	numbers   map[truth]piecewise.Term
	numbered  map[piecewise.Term]truth
}

func newAlgebra(b *piecewise.Builder, l formula.Logic) algebra {
	s := scaleOf(l)
	return algebra{b: b, logic: l, scale: s, has: [kinds]bool{s.has(clamped), s.has(logarithmic)}, onlyClamped: !slices.ContainsFunc(s, func(p piece) bool { return !p.has(clamped) })}
}

// ladderSteps is the most steps of a finite piece for which clauses beat an integral unknown.
const ladderSteps = 32

func (a *algebra) reaches(t piecewise.Term, c rat.Rat) piecewise.Cond {
	return a.b.AtMost(a.b.Constant(c), t)
}

func (a *algebra) exceeds(t piecewise.Term, c rat.Rat) piecewise.Cond {
	return a.b.AtMost(t, a.b.Constant(c)).Not()
}

func (a *algebra) equal(s, t piecewise.Term) piecewise.Cond {
	return a.b.And(a.b.AtMost(s, t), a.b.AtMost(t, s))
}

func (a *algebra) between(t piecewise.Term, low, high rat.Rat) piecewise.Cond {
	return a.b.And(a.exceeds(t, low), a.reaches(t, high).Not())
}

// inside returns the condition that a level or value lies where p has costs, or anywhere in a G piece.
func (a *algebra) inside(t piecewise.Term, p piece) piecewise.Cond {
	if p.has(logarithmic) {
		return a.between(t, p.low, p.high)
	}
	return a.b.And(a.reaches(t, p.low), a.reaches(t, p.high).Not())
}

// costs returns the condition that a level or value has that kind of cost.
func (a *algebra) costs(t piecewise.Term, k kind) piecewise.Cond {
	var runs []piecewise.Cond
	for i := 0; i < len(a.scale); i++ {
		run := a.scale[i]
		for ; k == clamped && run.has(k) && i+1 < len(a.scale) && a.scale[i+1].has(k); i++ {
			run.high = a.scale[i+1].high
		}
		if run.has(k) {
			runs = append(runs, a.inside(t, run))
		}
	}
	return a.b.Or(runs...)
}

func (a *algebra) newAtom() truth {
	level := a.b.UnitVariable(0)
	t := truth{level: level, home: level, one: a.reaches(level, rat.One())}
	if a.has[clamped] {
		t.cost[clamped] = a.b.UnitVariable(0)
	}
	if a.has[logarithmic] {
		t.cost[logarithmic] = a.b.RayVariable()
	}
	for k := range kinds {
		positive, costs := a.exceeds(t.cost[k], rat.Zero()), a.costs(level, k)
		a.facts = append(a.facts, a.b.Or(positive, costs.Not()), a.b.Or(positive.Not(), costs))
	}
	if a.logic == formula.SBL {
		a.facts = append(a.facts, a.b.Or(a.exceeds(level, rat.Zero()), a.reaches(t.cost[clamped], rat.One())))
	}
	if !a.logic.IsClass() {
		a.restrict(t)
	}
	return t
}

// restrict keeps an atom to the levels of the pieces, and to the values of the finite ones.
func (a *algebra) restrict(t truth) {
	integrals := map[int]piecewise.Term{}
	for _, p := range a.scale {
		position := t.cost[clamped] // or its mirror image, which has the same steps
		switch {
		case p.has(clamped):
			a.gaps = append(a.gaps, a.between(t.level, p.low, p.high).Not())
		case p.has(logarithmic):
			a.gaps = append(a.gaps, a.between(t.level, p.low, p.middle()).Not(), a.between(t.level, p.middle(), p.high).Not())
		case p.Logic.Values() > 0:
			position = a.b.Linear(p.low.Quo(p.width()).Neg(), piecewise.Monomial{Coef: p.width().Inv(), Term: t.level})
		}
		steps := p.Logic.Values() - 1
		if steps > ladderSteps {
			if integrals[steps] == piecewise.Zero {
				integrals[steps] = a.b.UnitVariable(steps)
				a.integrals = append(a.integrals, integrals[steps])
			}
			a.facts = append(a.facts, a.b.Or(a.inside(t.level, p).Not(), a.equal(position, integrals[steps])))
			continue
		}
		for i := range int64(steps) {
			offGrid := a.between(position, rat.New(i, int64(steps)), rat.New(i+1, int64(steps)))
			a.facts = append(a.facts, a.b.And(a.inside(t.level, p), offGrid).Not())
		}
	}
}

func (a *algebra) constant(c rat.Rat) truth {
	switch {
	case c.IsZero():
		return a.zero()
	case c.IsOne():
		return a.crisp(piecewise.True)
	}
	t, known := a.constants[c.String()]
	if known {
		return t
	}
	p, level := a.scale.at(c), c
	switch position := c.Sub(p.low).Quo(p.width()); {
	case p.has(clamped):
		level, t.cost[clamped] = p.low, a.b.Constant(rat.One().Sub(position))
	case p.has(logarithmic) && !position.IsZero():
		level, t.cost[logarithmic] = p.middle(), a.b.Logarithm(position.Inv())
	}
	t.level, t.home, t.one = a.b.Constant(level), a.b.Constant(level), piecewise.False
	if a.constants == nil {
		a.constants = map[string]truth{}
	}
	a.constants[c.String()] = t
	a.remember(t, a.b.Constant(c))
	return t
}
