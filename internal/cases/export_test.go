package cases

import (
	"context"

	"github.com/tnorm-solver/tnorm/formula"
)

// Tamperings spoil a proof of prelinearity, or of another law with two cases.
var Tamperings = map[string]func(g *formula.Graph, root *branch){
	"nothing":             func(*formula.Graph, *branch) {},
	"a case is dropped":   func(_ *formula.Graph, root *branch) { root.cases = root.cases[:1] },
	"a case is left open": func(_ *formula.Graph, root *branch) { root.cases[1].lines = root.cases[1].lines[:1] },
	"closings are swapped": func(_ *formula.Graph, r *branch) {
		r.cases[0].lines, r.cases[1].lines = r.cases[1].lines, r.cases[0].lines
	},
	"a line leaves its case": func(_ *formula.Graph, root *branch) {
		root.lines, root.cases[0].lines = root.cases[0].lines[:1], root.cases[0].lines[1:]
	},
	"a value is wrong": func(g *formula.Graph, root *branch) {
		c := &root.cases[0].lines[0].claims[0]
		subject, _ := g.Operands(c.shows)
		c.shows = g.Binary(formula.Eq, subject, g.Const(formula.Value{}))
	},
	"a reason is missing": func(_ *formula.Graph, root *branch) { root.cases[0].lines[0].claims[0].from = nil },
}

// CheckTampered finds a proof that p is valid, spoils it, and checks it.
func CheckTampered(ctx context.Context, p *formula.Problem, l formula.Logic, tampering string, judge Judge) error {
	s := newSequent(p, l, formula.Valid)
	if l.Matrix() != nil {
		root, language, err := s.byTables(ctx)
		if err != nil {
			return err
		}
		Tamperings[tampering](s.graph, root)
		return language.check(root, judge)
	}
	root, err := s.byInequalities(ctx)
	if err != nil {
		return err
	}
	Tamperings[tampering](s.graph, root)
	return s.check(ctx, root, judge)
}
