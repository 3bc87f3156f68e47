package frontend

import (
	"testing"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/problem/random"
	"github.com/tnorm-solver/tnorm/internal/test/testenv"
)

func eachClampedProblem(t *testing.T, count int, logics []string, test func(p *formula.Problem, l formula.Logic)) {
	t.Helper()
	for _, name := range logics {
		l := logicCalled(t, name)
		for k := range count * *cdclRounds {
			p := random.WithClamps(random.Source(*cdclSeed, k), random.Problem(*cdclSeed, k, random.Options{Logic: l, Size: 3}))
			if test(p, l); t.Failed() {
				t.Fatalf("problem %d:\n%v", k, p)
			}
		}
	}
}

func TestAnswersWithClampsAreCertified(t *testing.T) {
	s := nativeSolver(t, Options{})
	eachClampedProblem(t, 25, []string{"L", "G", "zadeh", "boolean", "L5", "G4", "NM", "L+G"}, func(p *formula.Problem, l formula.Logic) {
		certifyAll(t.Context(), t, s, p, l)
	})
}

func TestClampsAgreeWithAnSMTSolver(t *testing.T) {
	testenv.Need(t, "z3")
	z3, err := NewSolver(Options{Engine: "z3"})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = z3.Close() })
	eachClampedProblem(t, 10, []string{"L", "G", "L5", "P"}, func(p *formula.Problem, l formula.Logic) {
		for _, q := range bothQuestions {
			got, err := Checked(cdclEngine{}).Decide(t.Context(), p, l, q)
			if l == formula.Product && (got.Checked || formula.CauseOf(err) == formula.Unsupported) {
				continue
			}
			if want, failure := z3.Decide(t.Context(), p, l, q); err != nil || failure != nil || got.Holds != want.Holds {
				t.Errorf("%v: got %v (%v), and Z3 %v (%v)", q, got.Holds, err, want.Holds, failure)
			}
		}
	})
}

func TestClampsInProductLogic(t *testing.T) {
	for text, want := range map[string]bool{
		"clamp(1/2*a) = 1/2 & a":                       true,
		"clamp(2*a) = (1/2 -> a)":                      true,
		"clamp(a - (-a)) = a":                          true,
		"a & b > 0, clamp(a - b) = 0 |- a & b <= a":    true,
		"clamp(0.3*a + 0.7*b) >= (a && b) + 1/100 & a": false,
	} {
		p, err := Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		if holds(t, p, formula.Product, formula.Valid) != want {
			t.Errorf("%s: want %v", text, want)
		}
	}
}

func TestThePapersProceduresRefuseAClamp(t *testing.T) {
	for _, text := range []string{"clamp(a)", "clamp(a - b) >= 1/2", "a |- 1/2 < clamp(1)", "-clamp(2*a) || b"} {
		p, _ := Parse(text)
		for _, l := range []formula.Logic{formula.Product, formula.Godel, formula.Zadeh} {
			for _, q := range bothQuestions {
				if _, err := Explain(t.Context(), p, l, q, Options{}); formula.CauseOf(err) != formula.Unsupported {
					t.Errorf("%s, %v in %v: got %v", text, q, l, err)
				}
			}
		}
	}
}
