package crosscheck_test

import (
	"context"
	"testing"

	"github.com/tnorm-solver/tnorm/crosscheck"
	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/frontend"
	"github.com/tnorm-solver/tnorm/frontend/syntax"
	"github.com/tnorm-solver/tnorm/internal/problem/edit"
)

func newChecker(t testing.TB, o crosscheck.Options) *crosscheck.Checker {
	t.Helper()
	checker, err := crosscheck.New(o)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := checker.Close(); err != nil {
			t.Error(err)
		}
	})
	return checker
}

func parse(t testing.TB, text string) *formula.Problem {
	t.Helper()
	p, err := syntax.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func logicNamed(t testing.TB, name string) formula.Logic {
	t.Helper()
	l, err := formula.ParseLogic(name)
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func compare(t testing.TB, o crosscheck.Options, logic, text string) crosscheck.Report {
	t.Helper()
	report, err := newChecker(t, o).Compare(t.Context(), parse(t, text), logicNamed(t, logic))
	if err != nil {
		t.Fatal(err)
	}
	return report
}

// against returns the options that set a suspect against cdcl.
func against(s suspect, ask ...crosscheck.Question) crosscheck.Options {
	return crosscheck.Options{Engines: []string{"cdcl"}, Extra: []formula.Engine{s}, Ask: ask}
}

// suspect is the real engine cdcl with a bug planted before or after it.
type suspect struct {
	// misread changes the problem that it solves.
	misread func(context.Context, *formula.Problem, formula.Logic) (*formula.Problem, formula.Logic)
	// misreport and misbound change what it answers.
	misreport func(*formula.Result) error
	misbound  func(*formula.Bounds)
	// mute keeps its valuations to itself, as most outside solvers do.
	mute bool
}

func (suspect) Name() string { return "suspect" }

func (s suspect) Decide(ctx context.Context, p *formula.Problem, l formula.Logic, q formula.Question) (formula.Result, error) {
	atoms := p.Atoms()
	if s.misread != nil {
		p, l = s.misread(ctx, p, l)
	}
	result, err := new(frontend.Solver).Decide(ctx, p, l, q)
	if result.Valuation != nil {
		for _, atom := range atoms {
			if _, given := result.Valuation[atom]; !given {
				result.Valuation[atom] = formula.Value{}
			}
		}
	}
	if err == nil && s.misreport != nil {
		err = s.misreport(&result)
	}
	if s.mute {
		result.Valuation = nil
	}
	return result, err
}

func (s suspect) Bounds(ctx context.Context, p *formula.Problem, l formula.Logic) (formula.Bounds, error) {
	bounds, err := new(frontend.Solver).Bounds(ctx, p, l)
	if err == nil && s.misbound != nil {
		s.misbound(&bounds)
	}
	return bounds, err
}

// editing returns the suspect that solves the problem with a change.
func editing(change func(d *edit.Draft)) suspect {
	return suspect{misread: func(_ context.Context, p *formula.Problem, l formula.Logic) (*formula.Problem, formula.Logic) {
		d := edit.Open(p)
		change(d)
		return d.Problem(), l
	}}
}

// misreading returns the suspect that takes each formula f = op(a, b) for another.
func misreading(op formula.Op, as func(d *edit.Draft, f, a, b formula.Formula) formula.Formula) suspect {
	return editing(func(d *edit.Draft) {
		d.Map(func(f, a, b formula.Formula) formula.Formula {
			if d.Op(f) == op {
				return as(d, f, a, b)
			}
			return d.WithOperands(f, a, b)
		})
	})
}

// confusing returns the suspect that reads one connective as another.
func confusing(op, other formula.Op) suspect {
	return misreading(op, func(d *edit.Draft, _, a, b formula.Formula) formula.Formula {
		if other.Arity() == 1 {
			return d.Unary(other, a)
		}
		return d.Binary(other, a, b)
	})
}

func muted(s suspect) suspect {
	s.mute = true
	return s
}
