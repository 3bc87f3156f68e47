package crosscheck_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tnorm-solver/tnorm/crosscheck"
	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/test/testenv"
)

func TestJudgement(t *testing.T) {
	lenient := confusing(formula.Lt, formula.Le)
	failing := func(err error) suspect { return suspect{misreport: func(*formula.Result) error { return err }} }
	approximate := suspect{misreport: func(r *formula.Result) error {
		r.Valuation["a"] = formula.Approximately(0.5)
		return nil
	}}
	for _, c := range []struct {
		name, text string
		question   crosscheck.Question
		suspect    suspect
		agreement  crosscheck.Agreement
		fault      crosscheck.Kind
	}{
		{"same answers", "a -> a", crosscheck.Valid, suspect{}, crosscheck.Agreed, ""},
		{"no valuation given", "a = 1/2", crosscheck.Sat, muted(suspect{}), crosscheck.Agreed, ""},
		{"unchecked valuation", "a = 1/2", crosscheck.Sat, approximate, crosscheck.Agreed, ""},
		{"refuted by a countermodel", "a < 1", crosscheck.Valid, lenient, crosscheck.Conflict, crosscheck.WrongAnswer},
		{"false model", "a < a", crosscheck.Sat, lenient, crosscheck.Conflict, crosscheck.BadEvidence},
		{"no evidence either way", "a < a", crosscheck.Sat, muted(lenient), crosscheck.Conflict, crosscheck.Disagreement},
		{"gives up", "a", crosscheck.Sat, failing(&formula.UnansweredError{Cause: formula.SolverGaveUp}), crosscheck.Undecided, ""},
		{"times out", "a", crosscheck.Sat, failing(context.DeadlineExceeded), crosscheck.Undecided, ""},
		{"fails", "a", crosscheck.Sat, failing(errors.New("out of cheese")), crosscheck.Undecided, crosscheck.Crash},
	} {
		report := compare(t, against(c.suspect, c.question), "L", c.text)
		var fault crosscheck.Fault
		if len(report.Faults) == 1 && report.Faults[0].Engine == "suspect" {
			fault = report.Faults[0]
		}
		if report.Agreement != c.agreement || fault.Kind != c.fault || c.fault == "" && len(report.Faults) > 0 {
			t.Errorf("%s: agreement %d with the faults %+v", c.name, report.Agreement, report.Faults)
		}
	}
}

func TestOneEngineNamedTwiceDoesNotAgreeWithItself(t *testing.T) {
	if report := compare(t, crosscheck.Options{Engines: []string{"cdcl", "CDCL"}}, "G", "a"); report.Agreement != crosscheck.Undecided {
		t.Errorf("agreement %d from %+v", report.Agreement, report.Answers)
	}
}

func enginesOf(report crosscheck.Report) string {
	var names []string
	for _, a := range report.Answers {
		if !slices.Contains(names, a.Engine) {
			names = append(names, a.Engine)
		}
	}
	return strings.Join(names, " ")
}

func TestWhoIsAsked(t *testing.T) {
	testenv.Need(t, "z3")
	bounds := []crosscheck.Question{crosscheck.Bounds}
	const signed = "domain 1..3\nx + 2*y <= 4\nx >= 2 v y >= 2"
	for _, c := range []struct {
		options           crosscheck.Options
		logic, text, want string
	}{
		{crosscheck.Options{}, "mvl", signed, "cdcl:direct cdcl:regular cdcl:interval z3:lia z3:idl z3:bv"},
		{crosscheck.Options{Engines: []string{"cdcl:direct", "z3:bv"}}, "mvl", signed, "cdcl:direct z3:bv"},
		{crosscheck.Options{Engines: []string{"z3:ite", "z3:log"}}, "P", "a -> a & a", "z3:ite z3:log"},
		{crosscheck.Options{Engines: []string{"cdcl", "dpll", "z3"}}, "L", "a", "cdcl dpll z3"},
		{crosscheck.Options{Engines: []string{"cdcl", "dpll", "z3"}, Ask: bounds}, "Z", "p >= 0.8 |- p || -p", "cdcl dpll:binary dpll:minmax z3"},
	} {
		if report := compare(t, c.options, c.logic, c.text); enginesOf(report) != c.want || report.Agreement != crosscheck.Agreed {
			t.Errorf("%+v in %s: agreement %d of %s, want %s", c.options, c.logic, report.Agreement, enginesOf(report), c.want)
		}
	}
	if engines := enginesOf(compare(t, crosscheck.Options{}, "L", "a")); !strings.HasPrefix(engines, "cdcl z3") {
		t.Errorf("by default, Ł is reported with %s", engines)
	}
}

func TestSMTSolverRefutesBounds(t *testing.T) {
	testenv.Need(t, "z3")
	narrow := suspect{misbound: func(b *formula.Bounds) { b.Lower = b.Upper }}
	o := crosscheck.Options{Engines: []string{"z3"}, Extra: []formula.Engine{narrow}, Ask: []crosscheck.Question{crosscheck.Bounds}}
	report := compare(t, o, "L", "a || -a")
	if len(report.Faults) != 1 || report.Faults[0].Kind != crosscheck.WrongAnswer || report.Faults[0].Against != "z3" {
		t.Errorf("faults: %+v", report.Faults)
	}
}

func TestTimeoutStopsEachEngine(t *testing.T) {
	stuck := suspect{misread: func(ctx context.Context, p *formula.Problem, l formula.Logic) (*formula.Problem, formula.Logic) {
		<-ctx.Done()
		return p, l
	}}
	o := against(stuck, crosscheck.Sat)
	o.Timeout = 10 * time.Millisecond
	if report := compare(t, o, "G", "a"); report.Agreement != crosscheck.Undecided || formula.CauseOf(report.Answers[1].Err) != formula.Timeout {
		t.Errorf("%+v", report)
	}
}

func TestBadOptionsAreRefused(t *testing.T) {
	for want, o := range map[string]crosscheck.Options{
		"unknown engine":     {Engines: []string{"cdlc"}},
		"not for cdcl":       {Engines: []string{"cdcl:log"}},
		"has no option":      {Engines: []string{"z3:basic"}},
		"needs a command":    {Engines: []string{"smt"}},
		"needs {file}":       {External: crosscheck.External{Command: "go"}},
		"cannot be run":      {External: crosscheck.External{Command: "no-such-solver {file}"}},
		"regular expression": {External: crosscheck.External{Command: "go {file}", Sat: "("}},
		"name of its own":    {Extra: []formula.Engine{suspect{}, suspect{}}},
	} {
		if _, err := crosscheck.New(o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: error %v, want %q", o, err, want)
		}
	}
}

func TestLongChainShrinksInFewSteps(t *testing.T) {
	asked := 0
	s := confusing(formula.Lt, formula.Le)
	s.misreport = func(*formula.Result) error { asked++; return nil }
	checker := newChecker(t, against(s, crosscheck.Valid))
	p := parse(t, "(a < a)"+strings.Repeat(" && (b -> b)", 5000))
	report, err := checker.Compare(t.Context(), p, formula.Godel)
	if err != nil || len(report.Faults) != 1 {
		t.Fatal(err, report.Faults)
	}
	finding, err := checker.Shrink(t.Context(), p, formula.Godel, report.Faults[0])
	if err != nil || finding.Nodes != 3 || asked > 200 {
		t.Errorf("%d nodes after %d questions (error: %v)", finding.Nodes, asked, err)
	}
}
