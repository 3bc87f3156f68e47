package crosscheck_test

import (
	"context"
	"fmt"
	"log"

	"github.com/tnorm-solver/tnorm/crosscheck"
	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/frontend"
	"github.com/tnorm-solver/tnorm/frontend/syntax"
)

func ExampleChecker_Compare() {
	checker, err := crosscheck.New(crosscheck.Options{Engines: []string{"cdcl", "dpll"}, Ask: []crosscheck.Question{crosscheck.Valid}})
	if err != nil {
		log.Fatal(err)
	}
	p, err := syntax.Parse("a -> a & a")
	if err != nil {
		log.Fatal(err)
	}
	report, err := checker.Compare(context.Background(), p, formula.Product)
	if err != nil {
		log.Fatal(err)
	}
	for _, answer := range report.Answers {
		fmt.Println(answer.Engine, answer.Verdict())
	}
	fmt.Println(report.Agreement == crosscheck.Agreed, checker.Close())
	// Output:
	// cdcl invalid
	// dpll invalid
	// true <nil>
}

// hasty decides every logic as Gödel's.
type hasty struct{ frontend.Solver }

func (*hasty) Name() string { return "hasty" }

func (h *hasty) Decide(ctx context.Context, p *formula.Problem, _ formula.Logic, q formula.Question) (formula.Result, error) {
	return h.Solver.Decide(ctx, p, formula.Godel, q)
}

// An engine of one's own joins the built-in ones as an Extra.
func ExampleChecker_Fuzz() {
	checker, err := crosscheck.New(crosscheck.Options{Engines: []string{"cdcl"}, Extra: []formula.Engine{new(hasty)}})
	if err != nil {
		log.Fatal(err)
	}
	faulty := map[string]bool{}
	campaign := crosscheck.Campaign{Seed: 1, Count: 100, Logics: []formula.Logic{formula.Product}}
	err = checker.Fuzz(context.Background(), campaign, func(c crosscheck.Case) {
		for _, finding := range c.Findings {
			faulty[finding.Engine] = true
		}
	})
	fmt.Println(faulty, err, checker.Close())
	// Output: map[hasty:true] <nil> <nil>
}
