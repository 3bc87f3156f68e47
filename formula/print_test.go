package formula

import (
	"strings"
	"testing"
)

// That printed text parses back is tested in package syntax, which has the parser.

func TestFormatBracketsOnlyWhereNeeded(t *testing.T) {
	var g Graph
	a, b, half := g.Atom("a"), g.Atom("b"), g.Const(Fraction(1, 2))
	implication, bound := g.Binary(Implies, a, b), g.Binary(Ge, b, half)
	for f, want := range map[Formula]string{
		g.Binary(Implies, implication, implication):  "(a -> b) -> a -> b",
		g.Unary(Neg, g.Power(g.Unary(Delta, a), 2)):  "-delta(a)^2",
		g.Power(g.Power(half, 2), 3):                 "((1/2)^2)^3",
		g.Binary(Min, g.Binary(Lt, half, a), bound):  "1/2 < a && b >= 1/2",
		g.Binary(Max, a, bound):                      "a || (b >= 1/2)",
		g.Binary(IM, implication, g.Atom("True")):    `IM(a -> b, "True")`,
		g.Const(Fraction(12_345_678, 1_000_000_000)): "0.012345678",
		None: "",
	} {
		if got := g.Format(f); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestALongSharedAtomIsPrintedOnce(t *testing.T) {
	var g Graph
	name := strings.Repeat("x", 5000)
	long := g.Atom(name)
	if got, want := g.Format(g.Binary(Conj, long, long)), "@let t1 = "+name+"\nt1 & t1"; got != want {
		t.Errorf("got %d bytes, want %d", len(got), len(want))
	}
}

func TestProblemStringOfIncompleteProblems(t *testing.T) {
	var g Graph
	for p, want := range map[*Problem]string{
		NewProblem(&g, []Formula{g.Atom("a")}): "a\n|- 1\n",
		NewProblem(&g, nil, 7):                 "# a premise or goal is not a formula of the problem's graph\n",
		nil:                                    "# the problem is empty\n",
	} {
		if got := p.String(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
