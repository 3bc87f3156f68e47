package frontend

import (
	"context"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/godel"
	"github.com/tnorm-solver/tnorm/internal/fast"
	"github.com/tnorm-solver/tnorm/internal/fast/tnorms"
	"github.com/tnorm-solver/tnorm/lukasiewicz"
	"github.com/tnorm-solver/tnorm/product"
	"github.com/tnorm-solver/tnorm/zadeh"
)

// cdclEngine hands each problem to the fast engine that its connectives call for.
type cdclEngine struct{ portfolio int }

func (cdclEngine) Name() string { return "cdcl" }

func (c cdclEngine) Decide(ctx context.Context, p *formula.Problem, l formula.Logic, q formula.Question) (formula.Result, error) {
	if tnorms.Handles(l) {
		return c.tnormsEngine().Decide(ctx, p, l, q)
	}
	engine := nativeEngine(l, fast.NeedsFor(p, l, false))
	engine.Portfolio = c.portfolio
	return engine.Decide(ctx, p, l, q)
}

func (c cdclEngine) Bounds(ctx context.Context, p *formula.Problem, l formula.Logic) (formula.Bounds, error) {
	if tnorms.Handles(l) {
		return c.tnormsEngine().Bounds(ctx, p, l)
	}
	return nativeEngine(l, fast.NeedsFor(p, l, true)).Bounds(ctx, p, l)
}

// nativeEngine goes by what the connectives mean, not by the logic's name. Only where
// no engine is linear in all of them does the logic decide which to favour.
func nativeEngine(l formula.Logic, needs fast.Needs) fast.Engine {
	var engine formula.Bounder
	switch {
	case needs.Products && l.Values() <= 2 && (!needs.Sums || l == formula.Product),
		needs.Scalings && l == formula.Product && !needs.Sums && !needs.Involution:
		engine = product.Engine()
	case needs.Arithmetic():
		engine = lukasiewicz.Engine()
	case needs.Involution:
		engine = zadeh.Engine()
	default:
		engine = godel.Engine()
	}
	return engine.(fast.Engine) // the four packages make no other
}

// Core returns a minimal reason for an answer, in the order of the problem. For
// [formula.Sat] it is premises and goals that have no model; for [formula.Valid],
// premises from which the goals follow. No formula of it can be left out. It fails if
// the problem is satisfiable, or not valid.
func Core(ctx context.Context, p *formula.Problem, l formula.Logic, q formula.Question) (core []formula.Statement, err error) {
	err = askSafely(ctx, cdclEngine{}, func(formula.Engine) error {
		if tnorms.Handles(l) {
			core, err = cdclEngine{}.tnormsEngine().Core(ctx, p, l, q)
		} else {
			core, err = nativeEngine(l, fast.NeedsFor(p, l, false)).Core(ctx, p, l, q)
		}
		return err
	})
	return core, err
}
