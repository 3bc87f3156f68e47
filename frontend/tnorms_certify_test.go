package frontend_test

import (
	"flag"
	"testing"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/frontend"
	"github.com/tnorm-solver/tnorm/internal/problem/random"
)

var tnormCases = flag.Int("tnorm-cases", 300, "how many random problems in sums, BL, SBL and NM to certify")

func TestTnormsAreCertified(t *testing.T) {
	solver, failures := newSolver(t, frontend.Options{Engine: "cdcl"}), 0
	for k := range *tnormCases {
		_, l := randomTnormProblem(5, k)
		mixing := []random.Mixing{random.Linear, random.Linear, random.NonLinear}[k/6%3]
		p := random.Problem(5, k, random.Options{Logic: l, Mixing: mixing, Extreme: k%7 == 0})
		check := func(question any, certified bool, err error) {
			if formula.CauseOf(err) != formula.Unsupported && (err != nil || !certified) {
				t.Errorf("case %d, %v in %v of\n%v: certified %v, %v", k, question, l, p, certified, err)
				failures++
			}
		}
		for _, q := range []formula.Question{formula.Sat, formula.Valid} {
			result, err := solver.Certify(t.Context(), p, l, q, nil)
			check(q, result.Certified, err)
		}
		bounds, err := solver.CertifyBounds(t.Context(), p, l, nil)
		if check("bounds", bounds.Certified, err); failures > 10 {
			return
		}
	}
}
