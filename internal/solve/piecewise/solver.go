package piecewise

import (
	"context"

	"github.com/tnorm-solver/tnorm/internal/num/rat"
	"github.com/tnorm-solver/tnorm/internal/solve/cdcl"
	"github.com/tnorm-solver/tnorm/internal/solve/order"
	"github.com/tnorm-solver/tnorm/internal/solve/simplex"
)

// Solver decides conditions of one [Builder]. It is incremental: more may be
// asserted or asked after an answer, and what was learned stays.
type Solver struct {
	// SAT is the search underneath.
	SAT *cdcl.Solver

	b      *Builder
	theory theory

	conds  []condState
	terms  []termState
	tasks  []task
	pushes int // how many options bounds have been pushed through so far

	conjuncts, disjuncts []Cond
	clause               []cdcl.Lit
	form                 []Monomial
}

// theory gives literals to linear inequalities over variables.
type theory interface {
	// literal returns a literal that implies constant + Σ monomials ≥ 0, or < 0 if negated.
	literal(constant simplex.Number, monomials []Monomial, negated bool) cdcl.Lit
	solve(ctx context.Context, assumptions []cdcl.Lit) (bool, error)
	// values returns the model, in which candidates are tried for the infinitesimal.
	values(candidates func(attempt int) simplex.Number) func(variable Term) (simplex.Number, bool)
	policy() pushPolicy
}

// NewOrderSolver returns a solver for conditions that only compare x or 1 − x
// with constants and with each other. If steps is not 0, every term takes only multiples of 1/steps.
func NewOrderSolver(b *Builder, sat *cdcl.Solver, steps int) *Solver {
	return &Solver{SAT: sat, b: b, theory: &orderTheory{b: b, sat: sat, order: order.New(sat, steps)}}
}

// NewLinearSolver returns a solver for any conditions.
func NewLinearSolver(b *Builder, sat *cdcl.Solver) *Solver {
	return &Solver{SAT: sat, b: b, theory: &linearTheory{b: b, sat: sat, simplex: simplex.New(sat, &b.Logs)}}
}

// Assert makes c a fact. After an error the solver is of no further use.
func (s *Solver) Assert(ctx context.Context, c Cond) error {
	s.tasks = append(s.tasks, task{cdcl.True, c})
	return s.translate(ctx)
}

// Assumption returns a literal under which c holds.
func (s *Solver) Assumption(ctx context.Context, c Cond) (cdcl.Lit, error) {
	lit := s.SAT.NewVar().Lit()
	s.tasks = append(s.tasks, task{lit, c})
	return lit, s.translate(ctx)
}

// Solve reports whether the facts and the assumptions have a model.
func (s *Solver) Solve(ctx context.Context, assumptions ...cdcl.Lit) (bool, error) {
	if err := s.translate(ctx); err != nil {
		return false, err
	}
	return s.theory.solve(ctx, assumptions)
}

// Pivots returns how many pivots the simplex has made, and how many of them floats could not guide.
func (s *Solver) Pivots() (all, exact int64) {
	if t, ok := s.theory.(*linearTheory); ok {
		return t.simplex.Pivots, t.simplex.ExactPivots
	}
	return 0, 0
}

// Holds returns the value of a flag, or of a constant condition, in the model.
func (s *Solver) Holds(c Cond) bool {
	if c = s.b.resolved(c); c == True || c == False {
		return c == True
	}
	if lit := s.condState(c).lit; lit != cdcl.True {
		return s.SAT.Value(lit) != c.negative()
	}
	return c.negative()
}

// Values returns the values, in the model, of linear terms over variables. A strict
// inequality is met with the first of the decreasing candidates that is small enough.
func (s *Solver) Values(terms []Term, candidates func(attempt int) simplex.Number) []simplex.Number {
	valueOf := s.theory.values(candidates)
	values := make([]simplex.Number, len(terms))
	for i, t := range terms {
		constant, monomials := s.b.asLinear(t)
		values[i].Rat = constant
		for _, m := range monomials {
			value, used := valueOf(m.Term)
			if !used {
				value.Rat = s.b.nodes[m.Term].low
			}
			values[i] = values[i].AddMul(m.Coef, value)
		}
	}
	return values
}

// Slopes returns the multiples of the infinitesimal in the values of the variables, for a linear solver.
func (s *Solver) Slopes(variables []Term) []rat.Rat {
	slopes := make([]rat.Rat, len(variables))
	if t, ok := s.theory.(*linearTheory); ok {
		for i, term := range variables {
			if v, used := t.lookup(term); used {
				slopes[i] = t.simplex.Value(v).Delta
			}
		}
	}
	return slopes
}
