package fast

import (
	"context"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/num/rat"
	"github.com/tnorm-solver/tnorm/internal/solve/cdcl"
	"github.com/tnorm-solver/tnorm/internal/solve/piecewise"
	"github.com/tnorm-solver/tnorm/internal/solve/simplex"
)

// Lattice is the [Algebra] in which a term is the truth value itself, and there is
// no connective but minimum and maximum. Richer algebras embed it.
type Lattice struct{ B *piecewise.Builder }

// Atom implements [Algebra].
func (l Lattice) Atom(steps int) Truth { return Truth{Term: l.B.UnitVariable(steps)} }

// Constant implements [Algebra].
func (l Lattice) Constant(c rat.Rat) Truth { return Truth{Term: l.B.Constant(c)} }

// Crisp implements [Algebra].
func (l Lattice) Crisp(c piecewise.Cond) Truth {
	return Truth{Term: l.B.Max(piecewise.Option{Guard: c, Term: piecewise.One}, piecewise.Option{Term: piecewise.Zero})}
}

// AtMost implements [Algebra].
func (l Lattice) AtMost(a, b Truth) piecewise.Cond { return l.B.AtMost(a.Term, b.Term) }

// Min implements [Algebra].
func (l Lattice) Min(operands []Truth) Truth { return Truth{Term: l.B.Min(unguarded(operands)...)} }

// Max implements [Algebra].
func (l Lattice) Max(operands []Truth) Truth { return Truth{Term: l.B.Max(unguarded(operands)...)} }

func unguarded(operands []Truth) []piecewise.Option {
	options := make([]piecewise.Option, len(operands))
	for i, operand := range operands {
		options[i] = piecewise.Option{Guard: piecewise.True, Term: operand.Term}
	}
	return options
}

// Apply implements [Algebra].
func (Lattice) Apply(formula.Op, []Operand) (Truth, bool) { return Truth{}, false }

// Complement returns 1 − a.
func (l Lattice) Complement(a Truth) Truth { return Truth{Term: l.B.Difference(piecewise.One, a.Term)} }

// Values implements [Algebra].
func (Lattice) Values(s *piecewise.Solver, atoms []Truth) []formula.Value {
	terms := make([]piecewise.Term, len(atoms))
	for i, atom := range atoms {
		terms[i] = atom.Term
	}
	values := make([]formula.Value, len(atoms))
	for i, n := range s.Values(terms, func(attempt int) simplex.Number { return simplex.Number{Rat: Denominator(attempt).Inv()} }) {
		values[i] = ValueOf(n.Rat)
	}
	return values
}

// Optimize implements [Algebra].
func (Lattice) Optimize(ctx context.Context, s *piecewise.Solver, goal Truth, greatest bool, witness func(), assumptions []cdcl.Lit) (formula.Bound, error) {
	best, err := s.Optimize(ctx, goal.Term, greatest, witness, assumptions...)
	return formula.Bound{Value: ValueOf(best.Value.Rat), Attained: best.Attained}, err
}
