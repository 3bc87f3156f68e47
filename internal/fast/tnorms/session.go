package tnorms

import (
	"cmp"
	"context"
	"slices"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/fast"
	"github.com/tnorm-solver/tnorm/internal/solve/cdcl"
	"github.com/tnorm-solver/tnorm/internal/solve/piecewise"
)

// Session is a translated set of facts, to which questions are put. The graph may
// grow between them. After an error other than [formula.Unsupported] it is of no further use.
type Session struct {
	lowering
	engine   Engine
	solver   *piecewise.Solver
	reported []formula.Stat
}

// Open translates facts.
func (e Engine) Open(ctx context.Context, g *formula.Graph, l formula.Logic, facts []formula.Formula) (*Session, error) {
	s := e.newSession(ctx, g, l, false)
	return s, s.assume(ctx, facts...)
}

// newSession gives the solver no arithmetic if onlyOrder is set.
func (e Engine) newSession(ctx context.Context, g *formula.Graph, l formula.Logic, onlyOrder bool) *Session {
	b := piecewise.NewBuilder()
	b.Logs.Done = ctx.Done()
	s := &Session{lowering: lowering{algebra: newAlgebra(b, l), g: g}, engine: e}
	if onlyOrder {
		s.solver = piecewise.NewOrderSolver(b, cdcl.New(), 0)
	} else {
		s.solver = piecewise.NewLinearSolver(b, cdcl.New())
	}
	return s
}

func (s *Session) assume(ctx context.Context, facts ...formula.Formula) error {
	hold, err := s.allOne(ctx, facts...)
	if err != nil {
		return err
	}
	return s.solver.Assert(ctx, hold)
}

// asked returns the condition that the extra premises hold, and that the goals do (for Sat) or do not.
func (s *Session) asked(ctx context.Context, extra []formula.Formula, goals []formula.Statement, q formula.Question) (piecewise.Cond, error) {
	given, err := s.allOne(ctx, extra...)
	if err != nil {
		return piecewise.False, err
	}
	hold, err := s.allOne(ctx, formulasOf(goals)...)
	if q == formula.Valid {
		hold = hold.Not()
	}
	return s.b.And(given, hold), err
}

// assertAll asserts the conditions, and empties their list.
func (s *Session) assertAll(ctx context.Context, conds *[]piecewise.Cond) error {
	all := s.b.And(*conds...)
	*conds = nil
	return s.solver.Assert(ctx, all)
}

func (s *Session) solve(ctx context.Context, assumptions ...cdcl.Lit) (bool, error) {
	if err := s.assertAll(ctx, &s.facts); err != nil {
		return false, err
	}
	if found, err := s.solver.Solve(ctx, assumptions...); !found || len(s.gaps) == 0 {
		return found, err
	}
	if err := s.assertAll(ctx, &s.gaps); err != nil {
		return false, err
	}
	return s.solver.Solve(ctx, assumptions...)
}

// Decide answers q about p, whose premises are the session's facts and the extra ones.
func (s *Session) Decide(ctx context.Context, p *formula.Problem, extra []formula.Formula, q formula.Question) (formula.Result, error) {
	if err := p.Meaningful(s.logic, false); err != nil {
		return formula.Result{}, err
	}
	s.b.Logs.Done = ctx.Done()
	question, err := s.asked(ctx, extra, p.Goals, q)
	if err != nil {
		return formula.Result{}, err
	}
	asked, err := s.solver.Assumption(ctx, question)
	if err != nil {
		return formula.Result{}, err
	}
	defer s.solver.SAT.AddClause(asked.Not())
	result, err := s.answer(ctx, p, q, asked)
	if err != nil || result.Logic == 0 {
		return result, err
	}
	if basic, found, err := s.engine.inBasicLogics(ctx, p, s.logic, q); found || err != nil {
		return basic, err
	}
	return s.engine.inFewerPieces(ctx, p, s.logic, q, result)
}

// answer searches for the model or countermodel.
func (s *Session) answer(ctx context.Context, p *formula.Problem, q formula.Question, assumptions ...cdcl.Lit) (formula.Result, error) {
	found, err := s.solve(ctx, assumptions...)
	result := formula.Result{Holds: found == (q == formula.Sat)}
	if found {
		result.Logic, result.Valuation, err = s.evidence(ctx, p, q)
	}
	result.Stats = s.stats()
	return result, cmp.Or(context.Cause(ctx), err)
}

// evidence returns the solver's model, in a class with its t-norm.
func (s *Session) evidence(ctx context.Context, p *formula.Problem, q formula.Question) (member formula.Logic, valuation formula.Valuation, err error) {
	if s.logic.IsClass() {
		member, valuation, err = shortestSum(s.places(p))
	} else {
		valuation = s.valuation(p)
	}
	in := cmp.Or(member, s.logic)
	works := func(v formula.Valuation) bool { return p.Check(ctx, in, q, v) == nil }
	if err == nil && s.abstracted && !works(valuation) {
		err = errNotLinear()
	}
	if err != nil {
		return 0, nil, err
	}
	return member, fast.Tidy(ctx, p, in, valuation, works), nil
}

// stats returns the work done since it was last called.
func (s *Session) stats() []formula.Stat {
	work := s.solver.SAT.Stats
	pivots, _ := s.solver.Pivots()
	totals := []formula.Stat{
		{Name: "variables", Value: float64(s.solver.SAT.Vars() - 1)}, {Name: "clauses", Value: float64(work.Clauses)},
		{Name: "decisions", Value: float64(work.Decisions)}, {Name: "propagations", Value: float64(work.Propagations)},
		{Name: "conflicts", Value: float64(work.Conflicts)}, {Name: "pivots", Value: float64(pivots)},
	}
	stats := slices.Clone(totals)
	for i, earlier := range s.reported {
		stats[i].Value -= earlier.Value
	}
	s.reported = totals
	return stats
}

func formulasOf(statements []formula.Statement) []formula.Formula {
	return (&formula.Problem{Goals: statements}).Formulas()
}

func unsupported(detail string) error {
	return &formula.UnansweredError{Cause: formula.Unsupported, Detail: detail}
}

func errNotLinear() error {
	return unsupported("the connectives are not linear together (such as + or ~ with a product piece), which takes an SMT solver")
}
