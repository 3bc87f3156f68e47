// Package clause translates product logic into the order clausal form of
// I. Uhliarik, "The Implementation of a Product Fuzzy DPLL Solver" (2020), and
// names the rules of that paper. The search and the checker both start from it.
package clause

import (
	"slices"

	"github.com/tnorm-solver/tnorm/formula"
)

// Atom is an atom of the problem, an auxiliary atom, or a constant between 0 and
// 1. Such a constant acts as an atom that is fully guarded from the start.
type Atom int32

// Factor is a power of an atom. The zero Factor is no factor.
type Factor struct {
	Atom  Atom
	Power int32
}

// Term is 0, 1 or a conjunction of powers, in the order of their atoms. The
// translation needs at most two, and no rule but the first makes more.
type Term [2]Factor

// One is the empty conjunction.
func One() Term { return Term{} }

// Zero is the constant 0.
func Zero() Term { return Term{{Atom: -1}} }

// Power returns aⁿ.
func Power(a Atom, n int32) Term { return Term{{a, n}} }

// IsZero reports whether t is the constant 0.
func (t Term) IsZero() bool { return t[0].Atom < 0 }

// IsOne reports whether t is the constant 1.
func (t Term) IsOne() bool { return t[0] == Factor{} }

// Factors returns the powers in t.
func (t *Term) Factors() []Factor {
	switch {
	case t[0].Power == 0:
		return nil
	case t[1].Power == 0:
		return t[:1]
	}
	return t[:]
}

// Literal is Left < Right or Left = Right.
type Literal struct {
	Left, Right Term
	Strict      bool
}

// Less returns a < b.
func Less(a, b Term) Literal { return Literal{a, b, true} }

// Equal returns a = b, with a 0 or 1 on the right.
func Equal(a, b Term) Literal {
	if a[0].Power == 0 && b[0].Power != 0 {
		return Literal{b, a, false}
	}
	return Literal{a, b, false}
}

// Same reports whether l and k are one literal; an equality is its own mirror image.
func (l Literal) Same(k Literal) bool {
	return l == k || !l.Strict && !k.Strict && l.Left == k.Right && l.Right == k.Left
}

// IsPure reports whether neither side of l is 0 or 1.
func (l Literal) IsPure() bool { return l.Left[0].Power != 0 && l.Right[0].Power != 0 }

// Clause is a disjunction of distinct literals. Nobody changes one once it is made.
type Clause []Literal

// With adds l to a clause under construction, unless it is there.
func (c Clause) With(l Literal) Clause {
	if slices.ContainsFunc(c, l.Same) {
		return c
	}
	return append(c, l)
}

// Form is an order clausal theory.
type Form struct {
	graph *formula.Graph
	// atoms has what each Atom is or stands for; the first own are no auxiliary atoms.
	atoms []formula.Formula
	own   int
	// constant tells the constants from the other Atoms.
	constant []bool
	clauses  []Clause
	names    []string
}

// Atoms returns the number of Atoms.
func (f *Form) Atoms() int { return len(f.atoms) }

// IsConstant reports whether a has a fixed value.
func (f *Form) IsConstant(a Atom) bool { return int(a) < f.own && f.constant[a] }

// Constant returns the value of a constant.
func (f *Form) Constant(a Atom) formula.Value { return f.graph.Constant(f.atoms[a]) }

// ProblemName returns the name of an atom of the problem, and "" for any other Atom.
func (f *Form) ProblemName(a Atom) string {
	if int(a) >= f.own {
		return ""
	}
	return f.graph.Name(f.atoms[a])
}

// Translation names Algorithm 1.
func (*Form) Translation() string { return "linear" }

// Clauses returns the theory.
func (f *Form) Clauses() []Clause { return f.clauses }

// IsEmpty reports whether c is the empty clause.
func (*Form) IsEmpty(c Clause) bool { return len(c) == 0 }

// Decided reports whether l is a tautology or a contradiction, and which.
func (f *Form) Decided(l Literal) (holds, decided bool) {
	switch {
	case l.Left == l.Right:
		return !l.Strict, true
	case l.Strict && (l.Right.IsZero() || l.Left.IsOne()):
		return false, true
	case !f.isGround(l.Left) || !f.isGround(l.Right):
		return false, false
	case l.Strict:
		return f.value(l.Left).Cmp(f.value(l.Right)) < 0, true
	}
	return f.value(l.Left).Cmp(f.value(l.Right)) == 0, true
}

func (f *Form) isGround(t Term) bool {
	return (t[0].Power == 0 || f.IsConstant(t[0].Atom)) && (t[1].Power == 0 || f.IsConstant(t[1].Atom))
}
