package formula

import (
	"fmt"
	"strconv"
	"strings"
)

// MaxValues is the largest number of values of a finite logic or a domain.
const MaxValues = 1_000_000

// Logic says what the connectives & + -> - ^ mean and which values atoms take.
// Logics are comparable. The zero Logic is no logic.
type Logic uint32

// The infinite-valued logics, and MVL for signed formulas. [Finite] makes the others.
const (
	Product Logic = iota + 1
	Godel
	Lukasiewicz
	Zadeh
	MVL

	// Boolean is Łukasiewicz logic with two values.
	Boolean = Lukasiewicz | 2<<familyBits
)

// familyBits hold the family; the bits above them count a finite logic's values.
const familyBits = 4

// Finite returns Gödel or Łukasiewicz logic with its atoms restricted to n evenly spaced values.
func Finite(family Logic, n int) (Logic, error) {
	if family != Godel && family != Lukasiewicz {
		return 0, fmt.Errorf("%v has no finite-valued form: only Gödel and Łukasiewicz logic do", family)
	}
	if n < 2 || n > MaxValues {
		return 0, fmt.Errorf("a finite logic has from 2 to %d values (the limit)", MaxValues)
	}
	return family | Logic(n)<<familyBits, nil
}

// ParseLogic reads a logic's name, in any letter case.
func ParseLogic(name string) (Logic, error) {
	lower := strings.ToLower(strings.TrimSpace(name))
	stem := strings.TrimRight(lower, "0123456789")
	var logic Logic
	switch stem {
	case "product", "p", "π":
		logic = Product
	case "godel", "g", "gödel", "go\u0308del", "goedel":
		logic = Godel
	case "lukasiewicz", "l", "ł", "łukasiewicz", "luk":
		logic = Lukasiewicz
	case "zadeh", "z":
		logic = Zadeh
	case "boolean":
		logic = Boolean
	case "mvl":
		logic = MVL
	default:
		return 0, fmt.Errorf("unknown logic %q: use product, godel, lukasiewicz, zadeh, boolean, or a finite one such as L5 or G3", name)
	}
	if stem == lower {
		return logic, nil
	}
	n, err := strconv.Atoi(lower[len(stem):])
	if err != nil {
		n = MaxValues + 1
	}
	return Finite(logic, n)
}

// Family returns the infinite-valued logic whose connectives l uses.
func (l Logic) Family() Logic { return l & (1<<familyBits - 1) }

// Values returns the number of values of a finite logic, and 0 for any other.
func (l Logic) Values() int { return int(l >> familyBits) }

// IsValid reports whether l is one of the constants or a result of [Finite].
func (l Logic) IsValid() bool {
	if l.Values() == 0 {
		return Product <= l && l <= MVL
	}
	_, err := Finite(l.Family(), l.Values())
	return err == nil
}

// String returns the name that [ParseLogic] reads and JSON output uses.
func (l Logic) String() string {
	switch {
	case !l.IsValid():
		return "no logic"
	case l == Boolean:
		return "boolean"
	case l.Values() == 0:
		return [...]string{Product: "product", Godel: "godel", Lukasiewicz: "lukasiewicz", Zadeh: "zadeh", MVL: "mvl"}[l]
	case l.Family() == Godel:
		return "G" + strconv.Itoa(l.Values())
	}
	return "L" + strconv.Itoa(l.Values())
}

// Meaning returns the fixed connective that Neg, Conj, Disj or Implies stands
// for in l, and any other op unchanged. Power repeats the meaning of Conj, and
// Equiv applies that of Implies both ways.
func (l Logic) Meaning(op Op) Op {
	var neg, conj, disj, implies Op
	switch l.Family() {
	case Product:
		neg, conj, disj, implies = NP, TP, SP, IP
	case Godel:
		neg, conj, disj, implies = NP, Min, Max, IM
	case Lukasiewicz:
		neg, conj, disj, implies = Involution, TW, SW, IW
	default:
		neg, conj, disj, implies = Involution, Min, Max, IZ
	}
	switch op {
	case Neg:
		return neg
	case Conj:
		return conj
	case Disj:
		return disj
	case Implies:
		return implies
	default:
		return op
	}
}
