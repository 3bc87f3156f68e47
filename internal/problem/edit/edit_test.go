package edit

import (
	"testing"

	"github.com/tnorm-solver/tnorm/formula"
)

func TestReplaceLeavesTheOriginalAndNothingUnused(t *testing.T) {
	g := new(formula.Graph)
	a, b := g.Atom("a"), g.Atom("b")
	shared := g.Binary(formula.Conj, a, b)
	p := formula.NewProblem(g, []formula.Formula{g.Power(shared, 3)}, g.Binary(formula.Implies, b, shared))
	before := p.String()
	d := Open(p)
	d.Replace(shared, d.FreshAtom())
	if edited := d.Problem(); edited.String() != "c^3\n|- b -> c\n" || edited.Graph.Len() != 4 || p.String() != before {
		t.Errorf("%v has become %v, with %d formulas", p, edited, edited.Graph.Len())
	}
}

func TestLongChainIsCopiedWhole(t *testing.T) {
	const length = 200_000
	d := Draft{Graph: new(formula.Graph)}
	f := d.Atom("a")
	for range length {
		f = d.Unary(formula.Neg, f)
	}
	d.Goals = []formula.Formula{f}
	if n := Open(d.Problem()).Problem().Graph.Len(); n != length+1 {
		t.Errorf("%d formulas", n)
	}
}
