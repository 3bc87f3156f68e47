package crosscheck_test

import (
	"context"
	"fmt"
	"testing"
	"time"

	"github.com/tnorm-solver/tnorm/crosscheck"
	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/frontend"
)

func certifying(o crosscheck.Options) crosscheck.Options {
	o.Tuning.Certify = true
	return o
}

func TestACertificateSettlesWhatNoValuationCan(t *testing.T) {
	lenient := muted(confusing(formula.Lt, formula.Le))
	boastful := lenient
	boastful.misreport = func(r *formula.Result) error {
		r.Certified = true
		return nil
	}
	loose := suspect{misbound: func(b *formula.Bounds) { b.Lower, b.Certified = formula.Bound{Attained: true}, true }}
	for _, c := range []struct {
		text     string
		question crosscheck.Question
		suspect  suspect
	}{
		{"a < a", crosscheck.Sat, lenient},
		{"a < a", crosscheck.Sat, boastful},
		{"a < b |- a != b", crosscheck.Valid, lenient},
		{"a >= 1/2 |- a", crosscheck.Bounds, loose},
	} {
		for _, engine := range []string{"cdcl", "dpll"} { // cdcl is asked in any case
			o := certifying(against(c.suspect, c.question))
			o.Engines = []string{engine}
			report := compare(t, o, "L", c.text)
			if f := report.Faults; len(f) != 1 || f[0].Kind != crosscheck.WrongAnswer || f[0].Engine != "suspect" || f[0].Against != "cdcl" || !f[0].ByCertificate {
				t.Errorf("%s, %v: %+v", c.text, c.question, f)
			}
		}
	}
}

func TestOneCertifiedEngineIsNoAgreement(t *testing.T) {
	o := crosscheck.Options{Engines: []string{"cdcl"}, Ask: []crosscheck.Question{crosscheck.Sat, crosscheck.Valid, crosscheck.Bounds}}
	if report := compare(t, certifying(o), "P", "a > 0, a -> a & a |- a"); !report.Certified || report.Agreement != crosscheck.Undecided || report.Faults != nil {
		t.Errorf("got %+v", report)
	}
	if compare(t, o, "P", "a -> a").Certified {
		t.Error("an answer is certified, though nobody asked")
	}
}

// sloppy stands in for cdcl, and ends its unsat and valid answers with an error of our choice.
type sloppy struct {
	formula.Engine
	fail func(context.Context) error
}

func (s sloppy) Decide(ctx context.Context, p *formula.Problem, l formula.Logic, q formula.Question) (formula.Result, error) {
	result, err := s.Engine.Decide(ctx, p, l, q)
	if err == nil && result.Valuation == nil {
		result.Certified, err = false, s.fail(ctx)
	}
	return result, err
}

func TestACertificateThatIsMissingOrRejectedIsAFinding(t *testing.T) {
	for want, err := range map[crosscheck.Kind]error{crosscheck.Uncertified: nil, crosscheck.BadEvidence: &formula.UnansweredError{Cause: formula.BadEvidence}} {
		checker := newChecker(t, certifying(crosscheck.Options{Engines: []string{"cdcl"}, Ask: []crosscheck.Question{crosscheck.Valid}}))
		checker.WrapEngines(func(e formula.Engine) formula.Engine { return sloppy{e, func(context.Context) error { return err }} })
		var last crosscheck.Finding
		campaign := crosscheck.Campaign{Seed: 1, Count: 20, Logics: []formula.Logic{formula.Lukasiewicz}}
		if err := checker.Fuzz(t.Context(), campaign, func(c crosscheck.Case) {
			if len(c.Findings) > 0 {
				last = c.Findings[0]
			}
		}); err != nil || last.Kind != want || last.Nodes > 5 {
			t.Errorf("want a small %s, got %+v (%v)", want, last, err)
		}
	}
}

func TestAnAnswerStandsWhenItsCertificateRunsOutOfTime(t *testing.T) {
	checker := newChecker(t, certifying(crosscheck.Options{Engines: []string{"cdcl"}, Ask: []crosscheck.Question{crosscheck.Valid}}))
	checker.WrapEngines(func(e formula.Engine) formula.Engine {
		return sloppy{e, func(context.Context) error {
			return fmt.Errorf("%w: %w", frontend.ErrUncertified, context.DeadlineExceeded)
		}}
	})
	report, err := checker.Compare(t.Context(), parse(t, "a -> a"), formula.Godel)
	if err != nil || report.Certified || report.Faults != nil || report.Answers[0].Verdict() != "valid" {
		t.Errorf("got %+v (%v)", report, err)
	}
}

func certifiedLogics(t testing.TB) (logics []formula.Logic) {
	for _, name := range []string{"P", "G", "L", "Z", "L5", "G3", "boolean", "RM3", "FDE", "mvl"} {
		logics = append(logics, logicNamed(t, name))
	}
	return logics
}

func TestEveryCaseIsCertified(t *testing.T) {
	campaign := crosscheck.Campaign{Seed: 1, Count: 1000 * *effort, Logics: certifiedLogics(t)}
	fuzz(t, certifying(crosscheck.Options{Engines: []string{"cdcl"}, Timeout: time.Minute}), campaign, func(c crosscheck.Case) {
		if requireNoFinding(t, c); !c.Report.Certified {
			t.Errorf("case %d is not certified: %+v", c.Number, c.Report.Answers)
		}
	})
}
