package cores

import (
	"slices"
	"testing"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/frontend"
	"github.com/tnorm-solver/tnorm/internal/problem/random"
)

func TestDeletionLeavesNothingToSpare(t *testing.T) {
	s := search{engine: new(frontend.Solver), logic: formula.Godel, question: formula.Sat}
	found := 0
	for k := range 300 {
		p := random.Problem(1, k, random.Options{Logic: s.logic, Size: 8})
		problemOf := func(kept []formula.Formula) *formula.Problem { return formula.NewProblem(p.Graph, kept) }
		satisfiable := func(kept []formula.Formula) bool {
			result, err := s.engine.Decide(t.Context(), problemOf(kept), s.logic, s.question)
			if err != nil {
				t.Fatal(err)
			}
			return result.Holds
		}
		if satisfiable(p.Formulas()) {
			continue
		}
		found++
		core, err := minimise(t.Context(), s, p.Formulas(), problemOf)
		if err != nil || satisfiable(core) {
			t.Fatalf("%v is no core of\n%v(%v)", core, p, err)
		}
		for i := range core {
			if !satisfiable(slices.Concat(core[:i], core[i+1:])) {
				t.Fatalf("%v is not minimal in\n%v", core, p)
			}
		}
	}
	if found < 20 {
		t.Errorf("only %d problems were unsatisfiable", found)
	}
}
