package smtlib

import (
	"bytes"
	"io"
	"strconv"
	"strings"
)

// Script is one satisfiability question under construction.
type Script struct {
	// Logic is the name of an SMT-LIB logic, such as QF_LRA.
	Logic string
	// Wanted are the symbols whose values are asked for after sat.
	Wanted []string
	body   bytes.Buffer
}

func (s *Script) line(parts ...string) {
	for _, part := range parts {
		s.body.WriteString(part)
	}
	s.body.WriteByte('\n')
}

// Comment adds a comment. Any text of a user's in it must have been quoted.
func (s *Script) Comment(text string) { s.line("; ", text) }

// Declare adds an unknown.
func (s *Script) Declare(symbol, sort string) { s.line("(declare-fun ", symbol, " () ", sort, ")") }

// Define gives a term a name.
func (s *Script) Define(symbol, sort, term string) {
	s.line("(define-fun ", symbol, " () ", sort, " ", term, ")")
}

// Assert adds a condition.
func (s *Script) Assert(condition string) { s.line("(assert ", condition, ")") }

// Symbol returns the symbol for a user's name, the index-th of its kind. Every
// name gets a prefix, since even quoted ones can be reserved. One that is not
// plain ASCII is replaced by its index, which a comment explains.
func (s *Script) Symbol(name string, index int) string {
	const maxLength = 64
	unusual := func(r rune) bool {
		return r != '_' && (r < '0' || r > '9') && (r < 'a' || r > 'z') && (r < 'A' || r > 'Z')
	}
	if len(name) <= maxLength && !strings.ContainsFunc(name, unusual) {
		return "x_" + name
	}
	symbol := "x" + strconv.Itoa(index)
	s.Comment(symbol + " is " + strconv.QuoteToASCII(name))
	return symbol
}

// isLinear is false for the logics in which a solver's second answer cannot be trusted.
func (s *Script) isLinear() bool { return !strings.HasPrefix(s.Logic, "QF_N") }

// text returns the whole script, up to and including check-sat.
func (s *Script) text() io.Reader {
	return io.MultiReader(
		strings.NewReader("(set-option :print-success false)\n(set-option :produce-models true)\n(set-logic "+s.Logic+")\n"),
		bytes.NewReader(s.body.Bytes()),
		strings.NewReader("(check-sat)\n"))
}

func (s *Script) getValue() io.Reader {
	return strings.NewReader("(get-value (" + strings.Join(s.Wanted, " ") + "))\n")
}

// WriteTo writes the script as a file for any solver.
func (s *Script) WriteTo(w io.Writer) (int64, error) { return io.Copy(w, s.text()) }

// Call returns the term that applies a function.
func Call(function string, arguments ...string) string {
	return "(" + function + " " + strings.Join(arguments, " ") + ")"
}

// Fold applies an associative function, which SMT-LIB allows on two or more arguments only.
func Fold(function, neutral string, arguments []string) string {
	switch len(arguments) {
	case 0:
		return neutral
	case 1:
		return arguments[0]
	}
	return Call(function, arguments...)
}
