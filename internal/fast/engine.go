package fast

import (
	"context"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/num/rat"
	"github.com/tnorm-solver/tnorm/internal/solve/cdcl"
	"github.com/tnorm-solver/tnorm/internal/solve/piecewise"
)

// Engine is the fast engine over one algebra. It is right about any problem, but
// may have to leave open one whose connectives are not linear in that algebra.
type Engine struct {
	Algebra func(*piecewise.Builder) Algebra
	// Logarithmic says that the terms are not the truth values themselves.
	Logarithmic bool
	// Portfolio is how many searches Decide runs side by side.
	Portfolio int
}

// Name implements [formula.Engine].
func (Engine) Name() string { return "cdcl" }

func validate(p *formula.Problem, l formula.Logic) error {
	if err := p.Validate(l); err != nil {
		return err
	}
	if p.Signed != nil {
		return &formula.UnansweredError{Cause: formula.Unsupported, Detail: "this engine takes no signed formulas"}
	}
	return nil
}

// Decide implements [formula.Engine].
func (e Engine) Decide(ctx context.Context, p *formula.Problem, l formula.Logic, q formula.Question) (formula.Result, error) {
	// Evaluating is so much cheaper than translating that on a large problem a few guesses are free.
	const largeProblem = 20_000
	if err := validate(p, l); err != nil {
		return formula.Result{}, err
	}
	if p.Graph.Len() > largeProblem {
		works := func(v formula.Valuation) bool { return p.Check(ctx, l, q, v) == nil }
		if valuation := uniformValuation(p, l, !e.Logarithmic, works); valuation != nil {
			return formula.Result{Holds: q == formula.Sat, Valuation: valuation}, nil
		}
	}
	needs := NeedsFor(p, l, false)
	if result, settled, err := e.relax(ctx, p, l, q, needs); settled || err != nil {
		return result, err
	}
	decide := func(ctx context.Context, sat *cdcl.Solver) (formula.Result, error) {
		return e.decide(ctx, p, l, q, needs, sat)
	}
	if e.Portfolio > 1 {
		return race(ctx, e.Portfolio, decide)
	}
	return decide(ctx, cdcl.New())
}

// relax tries a problem of pure order on many values with infinitely many first, which
// is quicker. That settles it if there is no model, or one that survives rounding.
func (e Engine) relax(ctx context.Context, p *formula.Problem, l formula.Logic, q formula.Question, needs Needs) (result formula.Result, settled bool, err error) {
	const manyValues = 12
	if l.Values() < manyValues || e.Logarithmic || needs.Arithmetic() {
		return result, false, nil
	}
	if result, err = e.Decide(ctx, p, l.Family(), q); err != nil || result.Valuation == nil {
		return result, true, err
	}
	steps := rat.Int(int64(l.Values() - 1))
	for name, v := range result.Valuation {
		result.Valuation[name] = ValueOf(RatOf(v).Mul(steps).Add(rat.New(1, 2)).Floor().Quo(steps))
	}
	return result, p.Check(ctx, l, q, result.Valuation) == nil, nil
}

func (e Engine) decide(ctx context.Context, p *formula.Problem, l formula.Logic, q formula.Question, needs Needs, sat *cdcl.Solver) (formula.Result, error) {
	facts := p.Formulas()
	if q == formula.Valid {
		facts = facts[:len(p.Premises)]
	}
	s, err := e.open(ctx, p.Graph, l, needs, facts, sat)
	if err == nil && q == formula.Valid {
		err = s.deny(ctx, p.Goals)
	}
	if err != nil {
		return formula.Result{}, err
	}
	return s.answer(ctx, p, q)
}

// deny makes it a fact that some goal is below 1.
func (s *Session) deny(ctx context.Context, goals []formula.Statement) error {
	hold, err := s.allOne(ctx, formulasOf(goals)...)
	if err != nil {
		return err
	}
	return s.solver.Assert(ctx, hold.Not())
}

// Bounds implements [formula.Bounder].
func (e Engine) Bounds(ctx context.Context, p *formula.Problem, l formula.Logic) (formula.Bounds, error) {
	if err := validate(p, l); err != nil {
		return formula.Bounds{}, err
	}
	s, err := e.Open(ctx, p.Graph, l, NeedsFor(p, l, true), formulasOf(p.Premises))
	if err != nil {
		return formula.Bounds{}, err
	}
	return s.Bounds(ctx, p, nil)
}
