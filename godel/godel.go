// Package godel is the fast engine of Gödel logic.
//
// Every formula takes the value of one of its atoms or constants, or 0 or 1, and
// which one depends only on their order. So a question becomes clauses over order
// literals x ≤ y, and is answered with no arithmetic. Most programs should use
// package frontend, which picks the engine and checks its models.
package godel

import (
	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/native"
	"github.com/tnorm-solver/tnorm/internal/piecewise"
)

// Engine decides problems made of Gödel's connectives, Δ, comparisons and constants,
// with finitely or infinitely many values.
func Engine() formula.Bounder {
	return native.Engine{Algebra: func(b *piecewise.Builder) native.Algebra { return native.Lattice{B: b} }}
}
