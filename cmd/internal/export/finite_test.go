package export

import (
	"strconv"
	"strings"
	"testing"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/frontend"
	"github.com/tnorm-solver/tnorm/internal/problem/random"
	"github.com/tnorm-solver/tnorm/internal/solve/cdcl"
)

func TestDIMACSOfAFiniteLogicKeepsTheAnswer(t *testing.T) {
	var solver frontend.Solver
	for _, name := range []string{"boolean", "L3", "L5", "G4"} {
		logic, _ := formula.ParseLogic(name)
		for k := range 300 {
			p, q := random.Problem(1, k, random.Options{Logic: logic}), formula.Question(k%2)
			var text strings.Builder
			if err := writeFiniteDIMACS(t.Context(), &text, p, logic, q); err != nil {
				t.Fatal(err)
			}
			want, err := solver.Decide(t.Context(), p, logic, q)
			if err != nil || satisfiable(t, text.String()) != (want.Holds == (q == formula.Sat)) {
				t.Fatalf("%v is %v (%v) in %v, but the clauses say otherwise:\n%v", q, want.Holds, err, logic, p)
			}
		}
	}
}

func satisfiable(t *testing.T, dimacs string) bool {
	_, rest, _ := strings.Cut(dimacs, "p cnf ")
	var numbers []int
	for word := range strings.FieldsSeq(rest) {
		n, err := strconv.Atoi(word)
		if err != nil {
			t.Fatal(err)
		}
		numbers = append(numbers, n)
	}
	solver, literals := cdcl.New(), map[int]cdcl.Lit{}
	for v := 1; v <= numbers[0]; v++ {
		literals[v] = solver.NewVar().Lit()
		literals[-v] = literals[v].Not()
	}
	var clause []cdcl.Lit
	for _, n := range numbers[2:] {
		if n != 0 {
			clause = append(clause, literals[n])
			continue
		}
		solver.AddClause(clause...)
		clause = nil
	}
	sat, err := solver.Solve(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return sat
}
