package formula

// Op is the kind of a formula: an atom, a constant or its main connective.
type Op uint8

// The kinds of formula. The zero Op is none of them.
const (
	Atom Op = iota + 1
	Const

	// The logic says what these mean: see [Logic.Meaning].

	Neg     // -a
	Power   // a^n: Conj repeated
	Conj    // a & b
	Disj    // a + b
	Implies // a -> b
	Equiv   // a <-> b: the minimum of Implies both ways

	// These mean the same in every logic.

	Involution // ~a: 1 − a
	Delta      // 1 if a = 1, else 0
	NP         // 1 if a = 0, else 0
	Min        // a && b
	Max        // a || b
	Eq         // a = b
	Ne         // a != b
	Lt         // a < b
	Le         // a <= b
	Gt         // a > b
	Ge         // a >= b
	TW         // max(0, a + b − 1)
	TP         // ab
	SW         // min(1, a + b)
	SP         // a + b − ab
	IW         // min(1, 1 − a + b)
	IP         // 1 if a ≤ b, else b/a
	IM         // 1 if a ≤ b, else b

	// IZ is max(1 − a, b). It is only the meaning of Implies in Zadeh's logic:
	// the language has no sign for it and no [Graph] holds it.
	IZ

	// These have any number of [Graph.Arguments], and no operands.

	Clamp // clamp(2*a - b + 1/2): a weighted sum, cut to [0, 1]
	Call  // nand(a, b): an operator of a [Matrix]
)

// Arity returns the number of operands: 0, 1 or 2.
func (op Op) Arity() int {
	switch op {
	case Neg, Power, Involution, Delta, NP:
		return 1
	case Atom, Const, Clamp, Call, 0:
		return 0
	default:
		return 2
	}
}

// IsVariadic reports whether op is Clamp or Call, which are compound although their Arity is 0.
func (op Op) IsVariadic() bool { return op == Clamp || op == Call }

// IsLeaf reports whether op is Atom or Const.
func (op Op) IsLeaf() bool { return op == Atom || op == Const }

// IsComparison reports whether op is one of = != < <= > >=.
func (op Op) IsComparison() bool { return Eq <= op && op <= Ge }
