package native

import (
	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/rat"
)

// Needs says what the connectives of some formulas ask of an engine, beyond comparing.
type Needs struct {
	Involution bool // 1 − a
	Sums       bool // Łukasiewicz's connectives
	Scalings   bool // product connectives with a constant factor, which are linear either way
	Products   bool // the other product connectives

	offGrid   bool // a constant that is not a value of the finite logic
	equations bool
}

// NeedsOf scans the formulas and their subformulas.
func NeedsOf(g *formula.Graph, l formula.Logic, formulas []formula.Formula) (n Needs) {
	for i, used := range g.Reachable(formulas...) {
		if used {
			n.add(g, l, formula.Formula(i))
		}
	}
	return n
}

func (n *Needs) add(g *formula.Graph, l formula.Logic, f formula.Formula) {
	op := l.Meaning(g.Op(f))
	a, b := g.Operands(f)
	switch {
	case op == formula.Const && l.Values() > 0:
		n.offGrid = n.offGrid || !RatOf(g.Constant(f)).Mul(rat.Int(int64(l.Values()-1))).IsInt()
	case op == formula.Eq:
		n.equations = true
	case op == formula.Equiv:
		op, a, b, n.equations = l.Meaning(formula.Implies), formula.None, formula.None, true
	case op == formula.Power && g.Exponent(f) > 1:
		op, a = l.Meaning(formula.Conj), formula.None
	}
	switch op {
	case formula.Involution, formula.IZ:
		n.Involution = true
	case formula.TW, formula.SW, formula.IW:
		n.Sums = true
	case formula.TP, formula.SP, formula.IP:
		scales := g.Op(a) == formula.Const || op != formula.IP && g.Op(b) == formula.Const
		n.Scalings, n.Products = n.Scalings || scales, n.Products || !scales
	default:
	}
}

// Arithmetic reports whether an order alone cannot decide the formulas.
func (n Needs) Arithmetic() bool { return n.Sums || n.Scalings || n.Products }

// Serves reports whether the session is as good for formulas with those needs as a new one would be.
func (s *Session) Serves(n Needs) bool {
	own := s.needs
	switch {
	case s.abstracted || s.logarithmic:
		return !s.abstracted && !n.Sums && !n.Involution || own.withoutEquations() == n.withoutEquations()
	case own.Arithmetic():
		return !n.Products
	}
	return !n.Arithmetic() && (own.Involution || !n.Involution) && (own.offGrid || !n.offGrid)
}

func (n Needs) withoutEquations() Needs {
	n.equations = false
	return n
}
