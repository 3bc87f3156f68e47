// Package zadeh is the fast engine of Zadeh's logic.
//
// A bound on a formula goes through minimum, maximum and 1 − x down to bounds on
// atoms, and those on one atom form a ladder, so a meta theory is pure SAT. Where two
// formulas are compared, x and 1 − x are two points of an order. Most programs should
// use package frontend, which picks the engine and checks its models.
package zadeh

import (
	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/native"
	"github.com/tnorm-solver/tnorm/internal/piecewise"
)

// Engine decides problems made of Zadeh's and Gödel's connectives, Δ, comparisons and constants.
func Engine() formula.Bounder {
	return native.Engine{Algebra: func(b *piecewise.Builder) native.Algebra { return algebra{native.Lattice{B: b}} }}
}

type algebra struct{ native.Lattice }

func (a algebra) Apply(op formula.Op, operands []native.Operand) (native.Truth, bool) {
	if op != formula.Involution {
		return native.Truth{}, false
	}
	return a.Complement(operands[0].Truth), true
}
