package crosscheck_test

import (
	"flag"
	"slices"
	"testing"

	"github.com/tnorm-solver/tnorm/crosscheck"
	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/problem/edit"
	"github.com/tnorm-solver/tnorm/internal/test/testenv"
)

var mostNodes = flag.Int("nodes", 4, "try every formula with up to so many nodes")

// everyFormula returns all formulas with up to so many nodes over a, b, 0, 1/2 and 1.
func everyFormula(g *formula.Graph, l formula.Logic, nodes int) []formula.Formula {
	binary := []formula.Op{formula.Conj, formula.Implies, formula.Equiv, formula.Min, formula.Max, formula.Eq, formula.Lt, formula.Le}
	if l != formula.Product { // where + is not linear
		binary = append(binary, formula.Disj)
	}
	bySize := [][]formula.Formula{nil, {g.Atom("a"), g.Atom("b"), g.Const(formula.Fraction(0, 1)), g.Const(formula.Fraction(1, 2)), g.Const(formula.Fraction(1, 1))}}
	for size := 2; size <= nodes; size++ {
		var formulas []formula.Formula
		for _, f := range bySize[size-1] {
			formulas = append(formulas, g.Unary(formula.Neg, f), g.Unary(formula.Delta, f), g.Power(f, 2))
		}
		for left := 1; left < size-1; left++ {
			for _, a := range bySize[left] {
				for _, b := range bySize[size-1-left] {
					for _, op := range binary {
						formulas = append(formulas, g.Binary(op, a, b))
					}
				}
			}
		}
		bySize = append(bySize, formulas)
	}
	return slices.Concat(bySize...)
}

// A sat or invalid answer is proved by its checked valuation. The others are put
// to Z3 many at a time: all of the valid formulas must be 1, and none of the unsatisfiable.
func TestEveryFormulaUpToASize(t *testing.T) {
	testenv.Need(t, "z3")
	const atATime = 100
	for _, logic := range []string{"product", "godel", "lukasiewicz", "zadeh", "L3", "G4"} {
		t.Run(logic, func(t *testing.T) {
			t.Parallel()
			l, d := logicNamed(t, logic), edit.Draft{Graph: new(formula.Graph)}
			native := newChecker(t, crosscheck.Options{Engines: []string{"cdcl", "dpll"}})
			var claims []formula.Formula
			for _, f := range everyFormula(d.Graph, l, *mostNodes) {
				d.Goals = []formula.Formula{f}
				sat, valid := decideNatively(t, native, d.Problem(), l)
				if !sat {
					claims = append(claims, d.Binary(formula.Lt, f, d.Const(formula.Fraction(1, 1))))
				} else if valid {
					claims = append(claims, f)
				}
			}
			z3 := newChecker(t, crosscheck.Options{Engines: []string{"z3"}, Ask: []crosscheck.Question{crosscheck.Valid}})
			for d.Goals = range slices.Chunk(claims, atATime) {
				if report, err := z3.Compare(t.Context(), d.Problem(), l); err != nil || report.Answers[0].Verdict() != "valid" {
					t.Errorf("z3 does not confirm all of these: %+v (error: %v)\n%v", report.Answers, err, d.Problem())
				}
			}
		})
	}
}

func decideNatively(t *testing.T, checker *crosscheck.Checker, p *formula.Problem, l formula.Logic) (sat, valid bool) {
	report, err := checker.Compare(t.Context(), p, l)
	if err != nil || len(report.Faults) > 0 {
		t.Fatalf("%v%+v (error: %v)", p, report.Faults, err)
	}
	var holds [2]bool
	for _, a := range report.Answers {
		mustAnswer := a.Engine == "cdcl" || l == formula.Product || l == formula.Godel
		if a.Err == nil && (a.Result.Checked || a.Result.Valuation == nil) {
			holds[a.Question] = a.Result.Holds
		} else if mustAnswer {
			t.Fatalf("%v%s has no checked answer: %v", p, a.Engine, a.Err)
		}
	}
	if holds[crosscheck.Valid] && !holds[crosscheck.Sat] {
		t.Fatalf("%vis valid and unsatisfiable", p)
	}
	return holds[crosscheck.Sat], holds[crosscheck.Valid]
}
