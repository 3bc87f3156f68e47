package crosscheck_test

import (
	"flag"
	"strings"
	"testing"

	"github.com/tnorm-solver/tnorm/crosscheck"
	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/frontend"
	"github.com/tnorm-solver/tnorm/frontend/syntax"
	"github.com/tnorm-solver/tnorm/internal/test/testenv"
)

var effort = flag.Int("effort", 1, "multiply the property tests' cases by this")

func requireNoFinding(t testing.TB, c crosscheck.Case) {
	t.Helper()
	for _, f := range c.Findings {
		var text strings.Builder
		err := syntax.Write(&text, f.Problem, f.Logic, formula.Sat, "tn")
		t.Errorf("case %d, asked %v: %s (%v)\n%s%v", c.Number, f.Question, f.Detail, f.Evidence, text.String(), err)
	}
}

// holdTo runs a campaign without a finding, in which each native engine's answer
// is confirmed on at least the given percentage of the cases.
func holdTo(t *testing.T, o crosscheck.Options, campaign crosscheck.Campaign, least map[string]int) {
	t.Helper()
	campaign.Count *= *effort
	o.Tuning = frontend.Options{MaxSteps: 20_000}
	confirmed := map[string]int{}
	fuzz(t, o, campaign, func(c crosscheck.Case) {
		requireNoFinding(t, c)
		if answers := c.Report.Answers; answers[len(answers)-1].Err == nil {
			for _, a := range answers {
				if a.Err == nil {
					confirmed[a.Engine]++
				}
			}
		}
	})
	for engine, percentage := range least {
		if 100*confirmed[engine] < percentage*campaign.Count {
			t.Errorf("only %d of %d answers of %s were confirmed", confirmed[engine], campaign.Count, engine)
		}
	}
}

func TestNativeEnginesAgreeWithZ3(t *testing.T) {
	testenv.Need(t, "z3")
	for _, c := range []struct {
		logic       string
		count, size int
		least       map[string]int
	}{
		{"product", 300, 4, map[string]int{"cdcl": 90, "dpll": 50}},
		{"godel", 500, 4, map[string]int{"cdcl": 90, "dpll": 50}},
		{"lukasiewicz", 500, 4, map[string]int{"cdcl": 95}},
		{"zadeh", 300, 4, map[string]int{"cdcl": 95, "dpll": 10}},
		{"boolean", 100, 4, map[string]int{"cdcl": 95}},
		{"L4", 150, 4, map[string]int{"cdcl": 95}},
		{"G3", 150, 4, map[string]int{"cdcl": 95}},
		{"L101", 50, 4, map[string]int{"cdcl": 90}},
		{"mvl", 50, 4, map[string]int{"cdcl:direct": 95, "cdcl:regular": 95, "cdcl:interval": 95}},
		{"godel", 30, 24, map[string]int{"cdcl": 80}},
		{"lukasiewicz", 30, 24, map[string]int{"cdcl": 80}},
	} {
		t.Run(c.logic, func(t *testing.T) {
			t.Parallel()
			campaign := crosscheck.Campaign{Seed: 1, Count: c.count, Size: c.size, Logics: []formula.Logic{logicNamed(t, c.logic)}}
			holdTo(t, crosscheck.Options{Engines: []string{"cdcl", "dpll", "z3"}}, campaign, c.least)
		})
	}
}

func TestNativeEnginesAgreeWithEachOther(t *testing.T) {
	campaign := crosscheck.Campaign{Seed: 2, Count: 3000, Logics: []formula.Logic{formula.Product, formula.Godel, formula.Zadeh}, Without: []string{"explicit"}}
	holdTo(t, crosscheck.Options{Engines: []string{"cdcl", "dpll"}}, campaign, map[string]int{"cdcl": 50})
}
