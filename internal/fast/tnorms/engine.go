package tnorms

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/tnorm-solver/tnorm/formula"
)

// Engine decides the logics for which [Handles] holds.
type Engine struct {
	// Basic decides Ł, G and Π, where most valuations in BL and SBL are found.
	Basic formula.Engine
}

// Handles reports whether l is an ordinal sum, BL, SBL or NM.
func Handles(l formula.Logic) bool { return l.IsClass() || l == formula.NM || l.Pieces() != nil }

// Name implements [formula.Engine].
func (Engine) Name() string { return "cdcl" }

func validate(p *formula.Problem, l formula.Logic, bounds bool) error {
	if err := p.Validate(l); err != nil {
		return err
	}
	if !Handles(l) {
		return unsupported("this engine decides only ordinal sums, BL, SBL and NM")
	}
	return p.Meaningful(l, bounds)
}

// Decide implements [formula.Engine].
func (e Engine) Decide(ctx context.Context, p *formula.Problem, l formula.Logic, q formula.Question) (formula.Result, error) {
	if err := validate(p, l, false); err != nil {
		return formula.Result{}, err
	}
	if result, found, err := e.inBasicLogics(ctx, p, l, q); found || err != nil {
		return result, err
	}
	result, err := e.decide(ctx, p, l, q, nil)
	if err != nil || result.Logic == 0 {
		return result, err
	}
	return e.inFewerPieces(ctx, p, l, q, result)
}

func (e Engine) decide(ctx context.Context, p *formula.Problem, l formula.Logic, q formula.Question, conflictLimit *atomic.Int64) (formula.Result, error) {
	s := e.newSession(ctx, p.Graph, l, isOrder(p, l))
	s.solver.SAT.ConflictLimit = conflictLimit
	question, err := s.asked(ctx, formulasOf(p.Premises), p.Goals, q)
	if err == nil {
		err = s.solver.Assert(ctx, question)
	}
	if err != nil {
		return formula.Result{}, err
	}
	return s.answer(ctx, p, q)
}

// isOrder reports whether p only compares levels and their mirror images.
func isOrder(p *formula.Problem, l formula.Logic) bool {
	if slices.ContainsFunc(scaleOf(l), func(p piece) bool { return p.Logic.Family() != formula.Godel || p.Logic.Values() > ladderSteps+1 }) {
		return false
	}
	for f, used := range p.Graph.Reachable(p.Formulas()...) {
		if op := p.Graph.Op(formula.Formula(f)); used && op >= formula.TW && op != formula.IM {
			return false
		}
	}
	return true
}

// Bounds implements [formula.Bounder].
func (e Engine) Bounds(ctx context.Context, p *formula.Problem, l formula.Logic) (formula.Bounds, error) {
	if err := validate(p, l, true); err != nil {
		return formula.Bounds{}, err
	}
	s, err := e.Open(ctx, p.Graph, l, formulasOf(p.Premises))
	if err != nil {
		return formula.Bounds{}, err
	}
	return s.Bounds(ctx, p, nil)
}
