package piecewise

import (
	"context"
	"slices"

	"github.com/tnorm-solver/tnorm/internal/num/rat"
	"github.com/tnorm-solver/tnorm/internal/solve/cdcl"
	"github.com/tnorm-solver/tnorm/internal/solve/simplex"
)

// Optimum is the supremum or infimum of a term.
type Optimum struct {
	Feasible, Unbounded, Attained bool
	Value                         simplex.Number
}

// Optimize finds the supremum (or infimum) of t under the assumptions, with a linear
// solver and no integral variable. It pushes each model to the optimum of its linear
// region and then demands better, so all that is learned stays. It calls onAttained
// while the solver's model attains a new best value.
func (s *Solver) Optimize(ctx context.Context, t Term, greatest bool, onAttained func(), assumptions ...cdcl.Lit) (Optimum, error) {
	theory := s.theory.(*linearTheory)
	if s.b.nodes[t].kind != variable {
		if !s.b.isExtremum(t) {
			t = s.b.internExtremum(maximum, []Option{{True, t}})
		}
		t = s.name(t, greatest)
	}
	objective := theory.variable(t)
	defer theory.simplex.Aim(objective, greatest)()
	sign := rat.One()
	if !greatest {
		sign = sign.Neg()
	}
	var best Optimum
	for demands := slices.Clone(assumptions); ; {
		if better, err := s.Solve(ctx, demands...); !better {
			return best, err
		}
		bounded := theory.simplex.Optimize(objective, greatest)
		if ctx.Err() != nil {
			return best, context.Cause(ctx)
		}
		if !bounded {
			return Optimum{Feasible: true, Unbounded: true}, nil
		}
		value := theory.simplex.Value(objective)
		best = Optimum{Feasible: true, Attained: value.Delta.IsZero(), Value: value.Real}
		if best.Attained {
			onAttained()
		}
		if s.Enough != nil && s.Enough(best) {
			return best, nil
		}
		demands = append(demands[:len(assumptions)], theory.simplex.AtLeast([]simplex.Term{{Coef: sign, Var: objective}}, value.Real.Times(sign), best.Attained))
	}
}
