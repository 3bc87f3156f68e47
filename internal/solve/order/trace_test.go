package order

import (
	"math/rand/v2"
	"testing"

	"github.com/tnorm-solver/tnorm/internal/num/rat"
	"github.com/tnorm-solver/tnorm/internal/solve/cdcl"
	"github.com/tnorm-solver/tnorm/internal/solve/tuning"
	"github.com/tnorm-solver/tnorm/internal/test/traces"
)

// atom reads a literal from its meaning alone. Bounds must be multiples of 1/grid.
func (m Meaning) atom(negated bool) atom {
	if !m.IsBound {
		return atom{m.Low, m.High, negated}
	}
	k, _, _ := m.Bound.Mul(rat.Int(grid)).Small()
	if m.Strict {
		return atom{m.High, Point(-1 - k), !negated}
	}
	return atom{Point(-1 - k), m.High, negated}
}

func TestTracedLemmasHoldInTheOrder(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for round := range 150 {
		steps := []int{0, 0, 4}[round%3]
		sat := cdcl.New()
		sat.Tuning = tuning.Draw(r)
		s := New(sat, steps)
		checker := traces.New(t, func(clause []cdcl.Lit) bool {
			var negation [][]atom
			for _, l := range clause {
				if l != cdcl.False {
					negation = append(negation, []atom{s.Meanings()[l.Var()].atom(!l.Negative())})
				}
			}
			return !enumerate(negation, []int{grid, grid, steps}[round%3])
		})
		sat.Tracer = checker
		for range points {
			s.NewPoint()
		}
		for range 30 {
			clause := []cdcl.Lit{randomAtom(r, round%2 == 0).literal(s), randomAtom(r, round%2 == 0).literal(s)}
			checker.Give(clause...)
			sat.AddClause(clause...)
		}
		if found, err := s.Solve(t.Context()); err != nil || found == checker.Refuted {
			t.Fatalf("found a model: %v, traced a refutation: %v, error: %v", found, checker.Refuted, err)
		}
	}
}
