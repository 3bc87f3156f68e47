// Package zadeh is the fast engine of Zadeh's logic.
//
// A bound on a formula goes through minimum, maximum and 1 − x down to bounds on
// atoms, and those on one atom form a ladder, so a meta theory is pure SAT. Where two
// formulas are compared, x and 1 − x are two points of an order. Most programs should
// use package frontend, which picks the engine and checks its models.
package zadeh

import (
	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/fast"
	"github.com/tnorm-solver/tnorm/internal/solve/piecewise"
)

// Engine decides problems made of Zadeh's and Gödel's connectives, Δ, comparisons and constants.
func Engine() formula.Bounder {
	return fast.Engine{Algebra: func(b *piecewise.Builder) fast.Algebra { return algebra{fast.Lattice{B: b}} }}
}

type algebra struct{ fast.Lattice }

func (a algebra) Apply(op formula.Op, operands []fast.Operand) (fast.Truth, bool) {
	if op != formula.Involution {
		return fast.Truth{}, false
	}
	return a.Complement(operands[0].Truth), true
}
