package fast

import (
	"context"
	"errors"
	"slices"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/solve/cdcl"
)

// ErrNoCore says that a problem is satisfiable, or not valid, so that it has no core.
var ErrNoCore = errors.New("only an unsatisfiable theory or a valid consequence has a core")

// Core returns formulas of p that have no model (for Sat), or premises from which
// the goals follow (for Valid), none of which can be left out. Each formula is
// switched by an assumption, and is dropped in turn if the rest still do without it.
func (e Engine) Core(ctx context.Context, p *formula.Problem, l formula.Logic, q formula.Question) ([]formula.Statement, error) {
	if err := validate(p, l); err != nil {
		return nil, err
	}
	s, err := e.Open(ctx, p.Graph, l, NeedsFor(p, l, false), nil)
	if err != nil {
		return nil, err
	}
	candidates, rest := slices.Concat(p.Premises, p.Goals), &formula.Problem{Graph: p.Graph}
	if q == formula.Valid {
		candidates, rest.Goals = p.Premises, p.Goals
		if err := s.deny(ctx, p.Goals); err != nil {
			return nil, err
		}
	}
	c := coreSearch{Session: s, rest: rest, q: q, statementOf: map[cdcl.Lit]formula.Statement{}}
	switches := make([]cdcl.Lit, len(candidates))
	for i, statement := range candidates {
		holds, err := s.allOne(ctx, statement.Formula)
		if err == nil {
			switches[i], err = s.solver.Assumption(ctx, holds)
		}
		if err != nil {
			return nil, err
		}
		c.statementOf[switches[i]] = statement
	}
	return c.minimize(ctx, switches)
}

type coreSearch struct {
	*Session
	rest        *formula.Problem // without the candidates
	q           formula.Question
	statementOf map[cdcl.Lit]formula.Statement
}

func (c coreSearch) minimize(ctx context.Context, switches []cdcl.Lit) ([]formula.Statement, error) {
	// Before index needed stand those that cannot be left out; -1 tries them all.
	for needed := -1; needed < len(switches); {
		trial := slices.Clone(switches)
		if needed >= 0 {
			trial = slices.Delete(trial, needed, needed+1)
		}
		switch found, err := c.hasModel(ctx, trial); {
		case err != nil:
			return nil, err
		case found && needed < 0:
			return nil, ErrNoCore
		case found:
			needed++
		default:
			failed := slices.Sorted(slices.Values(c.solver.SAT.Failed()))
			switches = slices.DeleteFunc(trial, func(l cdcl.Lit) bool {
				_, involved := slices.BinarySearch(failed, l)
				return !involved
			})
			needed = max(needed, 0)
		}
	}
	return c.statements(switches), nil
}

func (c coreSearch) hasModel(ctx context.Context, switches []cdcl.Lit) (bool, error) {
	found, err := c.solve(ctx, switches...)
	if found && c.abstracted {
		c.rest.Premises = c.statements(switches)
		_, err = c.evidence(ctx, c.rest, c.q)
	}
	return found, err
}

func (c coreSearch) statements(switches []cdcl.Lit) []formula.Statement {
	statements := make([]formula.Statement, len(switches))
	for i, l := range switches {
		statements[i] = c.statementOf[l]
	}
	return statements
}
