// Package cores finds the formulas behind an answer for `--core`, also where the native engine cannot.
package cores

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/tnorm-solver/tnorm/cmd/internal/answers"
	"github.com/tnorm-solver/tnorm/cmd/internal/subformula"
	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/frontend"
	"github.com/tnorm-solver/tnorm/frontend/syntax"
	"github.com/tnorm-solver/tnorm/internal/problem/edit"
)

// Add gives the line's last answer its core, if that answer is unsat or valid.
func Add(ctx context.Context, engine formula.Engine, line *answers.Line) {
	a := &line.Answers[len(line.Answers)-1]
	if a.Err != nil || a.Holds == (a.Question == formula.Sat) {
		return
	}
	start := time.Now()
	s := search{engine, line.Problem, line.Logic, a.Question}
	if line.Problem.Signed != nil {
		a.Core, a.CoreErr = s.signedCore(ctx)
	} else {
		a.Core, a.CoreErr = s.fuzzyCore(ctx)
	}
	line.Seconds += time.Since(start).Seconds()
}

type search struct {
	engine   formula.Engine
	problem  *formula.Problem
	logic    formula.Logic
	question formula.Question
}

func (s search) fuzzyCore(ctx context.Context) ([]answers.Reason, error) {
	p := s.problem
	core, err := frontend.Core(ctx, p, s.logic, s.question)
	if formula.CauseOf(err) == formula.Unsupported {
		candidates, goals := p.Premises, p.Goals
		if s.question == formula.Sat {
			candidates, goals = slices.Concat(p.Premises, p.Goals), nil
		}
		core, err = minimise(ctx, s, candidates, func(kept []formula.Statement) *formula.Problem {
			return &formula.Problem{Graph: p.Graph, Premises: kept, Goals: goals}
		})
	}
	if err != nil {
		return nil, err
	}
	reasons := make([]answers.Reason, len(core))
	namer := subformula.NewNamer(p.Graph)
	for i, statement := range core {
		reasons[i] = answers.Reason{Formula: p.Graph.Format(statement.Formula), Short: namer.Name(statement.Formula), Line: statement.Line}
	}
	return reasons, nil
}

func (s search) signedCore(ctx context.Context) ([]answers.Reason, error) {
	whole := s.problem.Signed
	all := make([]int, len(whole.Clauses)+len(whole.Constraints))
	for i := range all {
		all[i] = i
	}
	core, err := minimise(ctx, s, all, func(kept []int) *formula.Problem {
		return &formula.Problem{Signed: edit.SignedPart(whole, kept...)}
	})
	if err != nil {
		return nil, err
	}
	reasons := make([]answers.Reason, len(core))
	for i, index := range core {
		if reasons[i], err = signedReason(whole, index); err != nil {
			return nil, err
		}
	}
	slices.SortStableFunc(reasons, func(a, b answers.Reason) int { return a.Line - b.Line })
	return reasons, nil
}

// signedReason returns a clause or constraint, as the last line of the file that has only it.
func signedReason(whole *formula.Signed, index int) (answers.Reason, error) {
	var file strings.Builder
	err := syntax.Write(&file, &formula.Problem{Signed: edit.SignedPart(whole, index)}, formula.MVL, formula.Sat, "mvl")
	text := strings.TrimSpace(file.String())
	reason := answers.Reason{Formula: text[strings.LastIndexByte(text, '\n')+1:]}
	if index < len(whole.Clauses) {
		reason.Line = whole.Clauses[index].Line
	} else {
		reason.Line = whole.Constraints[index-len(whole.Clauses)].Line
	}
	return reason, err
}

// minimise drops ever shorter runs of the items while the answer stays. The
// last pass tries each item alone, so none of those it returns can be spared.
func minimise[T any](ctx context.Context, s search, items []T, problemOf func([]T) *formula.Problem) ([]T, error) {
	for run := len(items); run > 0; run /= 2 {
		for start := 0; start < len(items); {
			rest := slices.Concat(items[:start], items[min(start+run, len(items)):])
			result, err := s.engine.Decide(ctx, problemOf(rest), s.logic, s.question)
			switch {
			case err != nil:
				return nil, err
			case result.Holds == (s.question == formula.Valid):
				items = rest
			default:
				start += run
			}
		}
	}
	return items, nil
}
