// Package lgc reads the .lgc files in which Salzer's MUltlog describes finite-valued
// logics. docs/matrices.md has the format.
package lgc

import "fmt"

// The limits of a matrix.
const (
	MaxText    = 16 << 20
	MaxValues  = 256
	MaxEntries = 1 << 20 // of all tables together

	maxStatements = 1000
	maxNameLength = 64
	maxNesting    = 1000 // of the braces in an ordering
)

// Matrix is what a file says. Values are known by their places in Values.
type Matrix struct {
	Values     []string
	Designated []bool
	Operators  []Operator
}

// Operator is a truth function. In its table the last operand varies fastest.
type Operator struct {
	Name  string
	Arity int
	Table []uint8
}

// Error is a fault at a byte of the text.
type Error struct {
	Offset  int
	Message string
}

func (e *Error) Error() string { return e.Message }

// fail unwinds to [Parse], so that the rest reads as the grammar.
func fail(offset int, format string, args ...any) {
	panic(&Error{offset, fmt.Sprintf(format, args...)})
}

// Parse reads a text in UTF-8 whose lines end in \n.
func Parse(text string) (m *Matrix, err *Error) {
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case *Error:
			err = fault
		default:
			panic(fault)
		}
	}()
	if len(text) > MaxText {
		fail(0, "a matrix's text is larger than the limit of 16 MiB")
	}
	r := reader{scanner: scanner{text: text}, orderings: map[string]ordering{}}
	r.read()
	return &r.Matrix, nil
}
