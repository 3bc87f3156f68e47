// Package precedence is the table of how tightly connectives bind, for the reader and the printer of formulas.
package precedence

import (
	"slices"
	"strings"
)

// Level is how tightly a formula holds together.
type Level uint8

// The levels, loosest first.
const (
	Loosest Level = iota
	Equiv
	Implies
	Max
	Min
	Comparison
	Disj
	Conj
	Prefix
	Power
	Leaf // and a function with its arguments
)

// Levels returns the levels of n kinds of formula, given the kind of each connective's first ASCII spelling.
func Levels(n int, kindOf func(sign string) int) []Level {
	levels := slices.Repeat([]Level{Leaf}, n)
	for level, signs := range [...]string{
		Equiv: "<->", Implies: "->", Max: "||", Min: "&&", Comparison: "= != < <= > >=", Disj: "+", Conj: "&", Prefix: "- ~", Power: "^",
	} {
		for sign := range strings.FieldsSeq(signs) {
			levels[kindOf(sign)] = Level(level)
		}
	}
	return levels
}

// Operands returns the loosest levels that stand without brackets on either side of a connective of level l.
func (l Level) Operands() (left, right Level) {
	switch l {
	case Implies, Prefix: // these group to the right
		return l + 1, l
	case Comparison, Equiv, Power: // these do not chain
		return l + 1, l + 1
	default:
		return l, l + 1
	}
}
