package piecewise

import (
	"context"

	"github.com/tnorm-solver/tnorm/internal/solve/cdcl"
	"github.com/tnorm-solver/tnorm/internal/solve/grow"
	"github.com/tnorm-solver/tnorm/internal/solve/simplex"
)

// theory gives literals to linear inequalities over variables.
type theory interface {
	// literal returns a literal that implies constant + Σ monomials ≥ 0, or < 0 if negated.
	literal(constant simplex.Number, monomials []Monomial, negated bool) cdcl.Lit
	solve(ctx context.Context, assumptions []cdcl.Lit) (bool, error)
	// values returns the model, in which candidates are tried for the infinitesimal.
	values(candidates func(attempt int) simplex.Number) func(variable Term) (simplex.Number, bool)
	policy() pushPolicy
	// meaning returns the inequality that a variable of the search stands for, if it is one of the theory's.
	meaning(v cdcl.Var) (atom, bool)
}

// variableMap gives terms the variables of a theory.
type variableMap[V ~int32] struct {
	successors []V        // by term: 1 + its variable, or 0
	terms      map[V]Term // the other way, once a proof asks
}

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

func (m *variableMap[V]) termOf(v V) Term {
	if m.terms == nil {
		m.terms = map[V]Term{}
		for t, successor := range m.successors {
			m.terms[successor-1] = Term(t)
		}
	}
	return m.terms[v]
}

// atom says that the sum of the monomials is at least a number, or above it if strict.
type atom struct {
	monomials []Monomial
	least     simplex.Number
	strict    bool
}
