// Package random makes seeded problems for property tests and for fuzzing.
//
// Uniformly random formulas are nearly all satisfiable and invalid, and no
// verdict of theirs turns on a detail. These problems aim at the edges instead:
// laws with one small change, bounds that a hidden valuation meets exactly, the
// values 0 and 1, strict against non-strict.
package random

import (
	"math/rand/v2"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/problem/edit"
)

// Sizes. A problem of size s has at most 2 + s/2 atoms, besides those that its
// premises define, and about 3s premises at most.
const (
	DefaultSize = 4
	MaxSize     = 200
)

// Mixing says which connectives may join the logic's own.
type Mixing uint8

const (
	// Own keeps to the logic's connectives, min, max, Δ, comparisons and
	// constants. It leaves out Π's +, which is not linear.
	Own Mixing = iota
	// Linear adds, to some problems, explicit connectives that keep them linear.
	Linear
	// NonLinear adds any connective to some problems.
	NonLinear
)

// Options say what to generate. Only Logic is needed.
type Options struct {
	Logic formula.Logic
	// Size is the largest size, from 1 to MaxSize; each problem draws its own. 0 is DefaultSize.
	Size   int
	Mixing Mixing
	// Without lists connectives to leave out. Const leaves only the constants 0 and 1.
	Without []formula.Op
	// Extreme adds exponents up to the limit and numbers at the edge of int64,
	// on which non-linear SMT arithmetic does not end.
	Extreme bool
	// Decimal keeps to constants that a decimal fraction can write.
	Decimal bool
	// Shapes are the kinds of problem to draw from. Nil is all of them.
	Shapes []Shape
}

// Problem returns problem number k of a seed, which depends on nothing but the
// arguments. In the logic MVL it is a signed formula.
func Problem(seed uint64, k int, o Options) *formula.Problem {
	d := dice{Source(seed, k)}
	size := DefaultSize
	if o.Size > 0 {
		size = min(o.Size, MaxSize)
	}
	size = d.between((size+3)/4, size)
	if o.Logic == formula.MVL {
		return &formula.Problem{Signed: signedFormula(d, size, o.Extreme), Logics: []formula.Logic{o.Logic}}
	}
	if o.Logic.Matrix() != nil {
		p := inMatrix(d, size, o)
		p.Logics = []formula.Logic{o.Logic}
		return p
	}
	g := newGenerator(d, size, o)
	g.build(g.chooseShape(o.Shapes))
	p := (&edit.Draft{Graph: g.graph, Premises: g.premises, Goals: g.goals}).Problem()
	p.Logics = []formula.Logic{o.Logic}
	return p
}

// Source returns the stream of random numbers for case k of a seed.
func Source(seed uint64, k int) *rand.Rand {
	// PCG streams that start from neighbouring states begin alike, so scatter them (SplitMix64).
	scatter := func(x uint64) uint64 {
		x += 0x9E3779B97F4A7C15
		x = (x ^ x>>30) * 0xBF58476D1CE4E5B9
		x = (x ^ x>>27) * 0x94D049BB133111EB
		return x ^ x>>31
	}
	return rand.New(rand.NewPCG(scatter(seed), scatter(scatter(seed)+uint64(k))))
}

type dice struct{ *rand.Rand }

func (d dice) oneIn(n int) bool { return d.IntN(n) == 0 }

// between includes both ends.
func (d dice) between(low, high int) int { return low + d.IntN(high-low+1) }

func choose[T any](d dice, among ...T) T { return among[d.IntN(len(among))] }
