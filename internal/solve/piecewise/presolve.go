package piecewise

import (
	"context"
	"slices"

	"github.com/tnorm-solver/tnorm/internal/num/rat"
)

// Generated problems define variables by equations between clamped sums. Where
// probing shows that no clamp in an equation bites, the equation is linear and one
// variable can go. Presolve only draws consequences of the facts, which stay in
// force, so it can make a problem easier but never changes its models.

// Reduction is what [Builder.Presolve] found out.
type Reduction struct {
	// Contradictory says that the facts have no model.
	Contradictory bool
	// Eliminated counts the variables that were solved for.
	Eliminated int
	// Image gives each variable of the facts as a linear term over new variables with narrower ranges.
	Image map[Term]Term
}

// Presolve reduces facts over bounded variables that are not integral.
func (b *Builder) Presolve(ctx context.Context, facts []Cond) (Reduction, error) {
	const probeBudget, budgetPerTerm, maxProbing = 3000, 100, 5_000_000
	forms := b.inequalitiesOf(facts)
	equations := b.equationsAmong(forms)
	if len(equations) == 0 {
		return Reduction{}, nil
	}
	reached := b.reach(forms)
	n := newNarrower(b, reached)
	for _, form := range forms {
		n.narrow(form, atLeast(rat.Zero()), Zero)
	}
	for _, form := range equations {
		n.narrow(form, point(rat.Zero()), Zero)
	}
	n.run(min(budgetPerTerm*len(reached), maxProbing))
	for t, used := range slices.Backward(b.reach(equations)) {
		if ctx.Err() != nil {
			return Reduction{}, context.Cause(ctx)
		}
		if used && b.isExtremum(Term(t)) && !n.empty && n.work < maxProbing {
			n.probe(Term(t), probeBudget)
		}
	}
	if n.empty {
		return Reduction{Contradictory: true}, nil
	}
	e := eliminator{narrower: n, definitions: map[Term]Term{}}
	for _, form := range equations {
		if ctx.Err() != nil {
			return Reduction{}, context.Cause(ctx)
		}
		e.solve(form)
	}
	return e.reduction(reached), nil
}

// inequalitiesOf returns the forms that the facts say outright are not negative.
func (b *Builder) inequalitiesOf(facts []Cond) (forms []Term) {
	seen := make([]bool, len(b.conds))
	for queue := slices.Clone(facts); len(queue) > 0; queue = queue[1:] {
		c := queue[0]
		if c.negative() || seen[c>>1] {
			continue
		}
		seen[c>>1] = true
		if kind := b.cond(c).kind; kind == conjunction {
			queue = append(queue, b.childrenOf(c)...)
		} else if kind == nonNegative {
			forms = append(forms, b.cond(c).term)
		}
	}
	return forms
}

func (b *Builder) equationsAmong(forms []Term) (equations []Term) {
	earlier := map[Term]bool{}
	for _, form := range forms {
		if earlier[b.Negated(form)] {
			equations = append(equations, form)
		}
		earlier[form] = true
	}
	return equations
}

func (b *Builder) reach(roots []Term) []bool {
	reached := make([]bool, slices.Max(roots)+1)
	for _, t := range roots {
		reached[t] = true
	}
	for t, used := range slices.Backward(reached) {
		if used {
			for part := range b.parts(Term(t)) {
				reached[part] = true
			}
		}
	}
	return reached
}

// eliminator is Gaussian elimination that gives up on an equation rather than let it grow.
type eliminator struct {
	*narrower
	definitions map[Term]Term // each over variables that were solved for later, or never
	solved      []Term
}

// reduce returns form over unsolved variables only, if it is linear and stays small.
func (e *eliminator) reduce(form Term) (Term, bool) {
	const maxRounds = 64
	for range maxRounds {
		constant, monomials := e.b.asLinear(form)
		parts, changed := slices.Clone(monomials), false
		for i, m := range parts {
			image, replaced := e.definitions[m.Term]
			if e.b.isExtremum(m.Term) {
				if image, replaced = e.winner(m.Term); !replaced {
					return Zero, false
				}
			}
			if replaced {
				parts[i].Term, changed = image, true
			}
		}
		if !changed {
			return form, true
		}
		if form = e.b.Linear(constant, parts...); e.b.isBulky(form) {
			break
		}
	}
	return Zero, false
}

// solve eliminates the narrowest variable of form = 0, so that those that stay are well scaled.
func (e *eliminator) solve(form Term) {
	form, ok := e.reduce(form)
	_, monomials := e.b.asLinear(form)
	if !ok || len(monomials) == 0 {
		return
	}
	pivot := monomials[len(monomials)-1]
	for _, m := range monomials {
		if e.intervals[m.Term].width().Cmp(e.intervals[pivot.Term].width()) < 0 {
			pivot = m
		}
	}
	e.definitions[pivot.Term] = e.b.Linear(rat.Zero(), Monomial{rat.One(), pivot.Term}, Monomial{pivot.Coef.Inv().Neg(), form})
	e.solved = append(e.solved, pivot.Term)
}

func (e *eliminator) reduction(reached []bool) Reduction {
	r := Reduction{Image: map[Term]Term{}}
	renew := func(v Term) {
		if span := e.intervals[v]; span.width().IsZero() {
			r.Image[v] = e.b.Constant(span.low)
			r.Eliminated++
		} else {
			r.Image[v] = e.b.newVariable(span)
		}
	}
	for t, used := range reached {
		if _, solved := e.definitions[Term(t)]; used && !solved && e.b.nodes[t].kind == variable {
			renew(Term(t))
		}
	}
	for _, v := range slices.Backward(e.solved) {
		if image := e.b.Substitute(e.definitions[v], r.Image); e.b.isBulky(image) {
			renew(v)
		} else {
			r.Image[v] = image
			r.Eliminated++
		}
	}
	return r
}

// Substitute replaces those variables of a linear term that have an image.
func (b *Builder) Substitute(t Term, image map[Term]Term) Term {
	constant, monomials := b.asLinear(t)
	parts := slices.Clone(monomials)
	for i, m := range parts {
		if replacement, replaced := image[m.Term]; replaced {
			parts[i].Term = replacement
		}
	}
	return b.Linear(constant, parts...)
}
