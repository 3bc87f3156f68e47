package fast

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/num/rat"
	"github.com/tnorm-solver/tnorm/internal/solve/cdcl"
)

// Bounds bounds the goals of p, whose premises are the session's facts and the extra ones.
func (s *Session) Bounds(ctx context.Context, p *formula.Problem, extra []formula.Formula) (formula.Bounds, error) {
	s.b.Logs.Done = ctx.Done()
	given, err := s.allOne(ctx, extra...)
	if err != nil {
		return formula.Bounds{}, err
	}
	goal, err := s.least(ctx, formulasOf(p.Goals))
	if err != nil {
		return formula.Bounds{}, err
	}
	asked, err := s.solver.Assumption(ctx, given)
	if err != nil {
		return formula.Bounds{}, err
	}
	defer s.solver.SAT.AddClause(asked.Not())
	bounds := formula.Bounds{Lower: formula.Bound{Value: ValueOf(rat.One())}}
	bounds.Consistent, err = s.solve(ctx, asked)
	if bounds.Consistent {
		search := boundSearch{Session: s, p: p, goal: goal, asked: asked}
		if s.ordinal || s.logic.Values() > 0 {
			search.start = s.valuation(p)
		}
		if bounds.Lower, err = search.bound(ctx, false); err == nil {
			bounds.Upper, err = search.bound(ctx, true)
		}
	}
	bounds.Stats = s.stats()
	return bounds, cmp.Or(context.Cause(ctx), err)
}

type boundSearch struct {
	*Session
	p     *formula.Problem
	goal  value
	asked cdcl.Lit
	start formula.Valuation // a model, if the goal has too few possible bounds to optimise over regions
}

func (s boundSearch) bound(ctx context.Context, greatest bool) (bound formula.Bound, err error) {
	switch {
	case s.start != nil && s.abstracted:
		return bound, errNotLinear()
	case s.start != nil:
		bound, err = s.stepwise(ctx, greatest)
	default:
		defer s.timeSearch(time.Now())
		var witness formula.Valuation
		bound, err = s.algebra.Optimize(ctx, s.solver, s.truth(s.goal), greatest, func() { witness = s.valuation(s.p) }, []cdcl.Lit{s.asked})
		bound.Witness = witness
	}
	attains := func(v formula.Valuation) bool {
		value, err := s.p.GoalValue(ctx, s.logic, v)
		return err == nil && value.IsExact() && value.Cmp(bound.Value) == 0
	}
	// With stand-ins nothing lies beyond the bound, but only a true witness shows that it is the best.
	if err == nil && s.abstracted && (!bound.Attained || !attains(bound.Witness)) {
		if bound.Witness = uniformValuation(s.p, s.logic, true, attains); bound.Witness == nil {
			return formula.Bound{}, errNotLinear()
		}
		bound.Attained = true
	}
	if err != nil || !bound.Attained {
		return formula.Bound{Value: bound.Value}, err
	}
	bound.Witness = Tidy(ctx, s.p, s.logic, bound.Witness, attains)
	return bound, nil
}

// stepwise finds a bound that can only be one of finitely many values. It demands
// a model better than the last, and between such demands halves the range that is left.
// It works on the goal for a supremum, and on its complement for an infimum.
func (s boundSearch) stepwise(ctx context.Context, greatest bool) (formula.Bound, error) {
	orient := func(x rat.Rat) rat.Rat {
		if greatest {
			return x
		}
		return rat.One().Sub(x)
	}
	var marks []rat.Rat
	if s.logic.Values() == 0 {
		marks = landmarks(s.p)
	}
	witness, ceiling := s.start, rat.One()
	for halve := false; ; halve = !halve {
		reached, err := s.p.GoalValue(ctx, s.logic, witness)
		if err == nil && reached.Rat() == nil || errors.Is(err, formula.ErrInexact) {
			err = &formula.UnansweredError{Cause: formula.Limit, Detail: "a value of the goal is too long to write out"}
		}
		if err != nil {
			return formula.Bound{}, err
		}
		best := orient(RatOf(reached))
		target, strict := best, true
		if next, onLandmark := slices.BinarySearchFunc(marks, best, rat.Rat.Cmp); marks != nil && !onLandmark {
			target, strict = marks[next], false
		}
		halving := halve && target.Cmp(ceiling) < 0
		if halving {
			third := ceiling.Sub(target).Quo(rat.Int(3))
			target, strict = rat.Simplest(target.Add(third), ceiling.Sub(third), false, false), false
		}
		switch found, err := s.reaches(ctx, orient(target), greatest, strict); {
		case err != nil:
			return formula.Bound{}, err
		case found:
			witness = s.valuation(s.p)
		case halving:
			ceiling = target
		default:
			return formula.Bound{Value: ValueOf(orient(target)), Attained: strict, Witness: witness}, nil
		}
	}
}

// landmarks returns, for an infinite-valued order, the values that a bound can be.
// Between two of them the order can be stretched at will, so a goal that gets into a gap
// gets as close as one likes to its end. The list is its own mirror image.
func landmarks(p *formula.Problem) []rat.Rat {
	values := []rat.Rat{rat.Zero(), rat.New(1, 2), rat.One()}
	for i, used := range p.Graph.Reachable(p.Formulas()...) {
		if f := formula.Formula(i); used && p.Graph.Op(f) == formula.Const {
			c := RatOf(p.Graph.Constant(f))
			values = append(values, c, rat.One().Sub(c))
		}
	}
	slices.SortFunc(values, rat.Rat.Cmp)
	return slices.CompactFunc(values, rat.Rat.Equal)
}

// reaches searches for a model whose goal is at least (or at most) the target, or strictly beyond it.
func (s boundSearch) reaches(ctx context.Context, target rat.Rat, greatest, strict bool) (bool, error) {
	demanded, err := s.solver.Assumption(ctx, s.passes(s.goal, s.constant(target), greatest, strict))
	if err != nil {
		return false, err
	}
	return s.solve(ctx, s.asked, demanded)
}
