package frontend

import (
	"context"
	"slices"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/fast"
	"github.com/tnorm-solver/tnorm/internal/problem/edit"
)

// ErrNoCore is the error of [Solver.Core] and [Core] for a problem that is satisfiable, or not valid.
var ErrNoCore = fast.ErrNoCore

// Core returns a part of p that has the same answer, and of which nothing can be
// left out. For [formula.Sat] it is premises and goals, or the clauses and
// constraints of a signed formula, that have no model. For [formula.Valid] it is
// all the goals, with premises from which they follow. The part shares p's graph,
// and keeps the order and lines of p.
//
// The engine "cdcl" finds the core where it can. Otherwise s is asked about ever smaller parts.
func (s *Solver) Core(ctx context.Context, p *formula.Problem, l formula.Logic, q formula.Question) (*formula.Problem, error) {
	if err := p.Validate(l); err != nil {
		return nil, err
	}
	whole := *p
	whole.Expect = nil
	if p.Signed != nil || s.given != nil {
		return s.coreByDeletion(ctx, whole, l, q)
	}
	core, err := Core(ctx, p, l, q)
	if formula.CauseOf(err) == formula.Unsupported {
		return s.coreByDeletion(ctx, whole, l, q)
	} else if err != nil {
		return nil, err
	}
	wanted := map[formula.Statement]bool{}
	for _, statement := range core {
		wanted[statement] = true
	}
	spare := func(statement formula.Statement) bool {
		defer delete(wanted, statement) // a line may say the same twice
		return !wanted[statement]
	}
	if whole.Premises = slices.DeleteFunc(slices.Clone(p.Premises), spare); q == formula.Sat {
		whole.Goals = slices.DeleteFunc(slices.Clone(p.Goals), spare)
	}
	return &whole, nil
}

// coreByDeletion drops ever shorter runs of items while the answer stays. The
// last pass tries each item alone, so none of those that remain can be spared.
func (s *Solver) coreByDeletion(ctx context.Context, whole formula.Problem, l formula.Logic, q formula.Question) (*formula.Problem, error) {
	answerStays := func(part *formula.Problem) (bool, error) {
		result, err := s.Decide(ctx, part, l, q)
		return result.Holds == (q == formula.Valid), err
	}
	if stays, err := answerStays(&whole); err != nil {
		return nil, err
	} else if !stays {
		return nil, ErrNoCore
	}
	items := make([]int, coreItems(&whole, q))
	for i := range items {
		items[i] = i
	}
	for run := len(items); run > 0; run /= 2 {
		for start := 0; start < len(items); {
			rest := slices.Concat(items[:start], items[min(start+run, len(items)):])
			switch stays, err := answerStays(corePart(whole, q, rest)); {
			case err != nil:
				return nil, err
			case stays:
				items = rest
			default:
				start += run
			}
		}
	}
	return corePart(whole, q, items), nil
}

// coreItems counts what a core may leave out.
func coreItems(p *formula.Problem, q formula.Question) int {
	switch {
	case p.Signed != nil:
		return len(p.Signed.Clauses) + len(p.Signed.Constraints)
	case q == formula.Sat:
		return len(p.Premises) + len(p.Goals)
	}
	return len(p.Premises)
}

// corePart returns p with only those of its items. Goals are numbered on from the premises.
func corePart(p formula.Problem, q formula.Question, items []int) *formula.Problem {
	part := p
	if p.Signed != nil {
		part.Signed = edit.SignedPart(p.Signed, items...)
		return &part
	}
	if part.Premises = nil; q == formula.Sat {
		part.Goals = nil
	}
	for _, i := range items {
		if i < len(p.Premises) {
			part.Premises = append(part.Premises, p.Premises[i])
		} else {
			part.Goals = append(part.Goals, p.Goals[i-len(p.Premises)])
		}
	}
	return &part
}
