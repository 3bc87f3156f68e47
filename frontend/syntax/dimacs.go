package syntax

import (
	"context"
	"strconv"
	"strings"

	"github.com/tnorm-solver/tnorm/formula"
)

// numbered builds clauses over numbered variables: variable 7 is the atom x7.
type numbered struct {
	graph *formula.Graph
	atoms map[int]formula.Formula
}

func newNumbered(g *formula.Graph) numbered { return numbered{g, map[int]formula.Formula{}} }

// parseLiteral reads a number with an optional minus sign. One past maxVariables stands for any larger.
func parseLiteral(text string) (variable int, negated, ok bool) {
	if sign, next := signAt(text, 0); sign == '-' {
		text, negated = text[next:], true
	}
	if text == "" || skipDigits(text, 0) < len(text) {
		return 0, false, false
	}
	return atMost(text, maxVariables+1), negated, true
}

// extend joins one more literal to a clause, which is None while it is empty.
func (n numbered) extend(clause formula.Formula, join formula.Op, variable int, negated bool) formula.Formula {
	literal, known := n.atoms[variable]
	if !known {
		literal = n.graph.Atom("x" + strconv.Itoa(variable))
		n.atoms[variable] = literal
	}
	if negated {
		literal = n.graph.Unary(formula.Neg, literal)
	}
	if clause == formula.None {
		return literal
	}
	return n.graph.Binary(join, clause, literal)
}

const dimacsHeader = "`p cnf VARIABLES CLAUSES`"

// isClauseLine accepts literals with a 0 after them. With tabs between them, 0s and 1s are a table's row.
func isClauseLine(line string) bool {
	if !strings.HasSuffix(line, " 0") && (!strings.HasSuffix(line, "\t0") || strings.Trim(line, "01\t") == "") {
		return false
	}
	for word := range strings.FieldsSeq(line) {
		if _, _, ok := parseLiteral(word); !ok {
			return false
		}
	}
	return true
}

const manyValuedAdvice = "this is mvl-solver's extension of DIMACS, which is not read; write it in the format mvl, " +
	"where `d 1 4` is `domain x1 0..3`, the clause `1=3 2!=0 0` is `x1 = 3 v x2 != 0`, and there is no header"

// isManyValuedLine accepts mvl-solver's header, its domains `d 1 4` and its clauses `1=3 2!=0 0`.
func isManyValuedLine(line string) bool {
	if line == "" || line[0] != 'p' && line[0] != 'd' && !isDigit(line[0]) {
		return false
	}
	start, end := field(line, 0)
	first, rest := line[start:end], trimBlanks(line[end:])
	switch first {
	case "p":
		return strings.HasPrefix(rest, "mvcnf")
	case "d":
		return strings.Trim(rest, "0123456789 \t") == "" && len(strings.Fields(rest)) == 2
	}
	before, ended := strings.CutSuffix(line, "0")
	last := trimBlanks(before)
	return ended && last != before && strings.Contains(first, "=") && isDigit(last[len(last)-1]) && strings.Trim(line, "0123456789!= \t") == ""
}

// dimacsReader reads DIMACS CNF. Clauses end in 0, wherever the lines break; the last may lack it.
type dimacsReader struct {
	ctx context.Context
	src *source
	numbered
	problem *formula.Problem

	header             int // its offset, or -1
	variables, clauses int // as it declares them
	clause             formula.Statement
	count              int
	doubtsTruth        bool
}

func readDIMACS(ctx context.Context, s *source, o Options) (*formula.Problem, error) {
	problem := newProblem(s, formula.Boolean)
	r := dimacsReader{ctx: ctx, src: s, numbered: newNumbered(problem.Graph), problem: problem, header: -1, clause: formula.Statement{Formula: formula.None}}
	r.doubtsTruth = o.doubtsTruth(problem)
	for offset, line := range s.lines() {
		var err error
		switch {
		case line[0] == 'c' || line[0] == '#':
		case (r.header < 0 || line[0] == 'd') && isManyValuedLine(line):
			err = s.errorAt(offset, manyValuedAdvice)
		case r.header < 0:
			err = r.readHeader(offset, line)
		case line == "%": // SATLIB's files end with this and a stray 0
			return r.finish()
		default:
			err = r.readLiterals(offset, line)
		}
		if err != nil {
			return nil, err
		}
	}
	return r.finish()
}

func (r *dimacsReader) readHeader(offset int, line string) error {
	var words [5]string
	for i, end := 0, 0; i < len(words); i++ {
		var start int
		start, end = field(line, end)
		words[i] = line[start:end]
	}
	isCount := func(word string) bool { return word != "" && skipDigits(word, 0) == len(word) }
	switch {
	case isClauseLine(line):
		return r.src.errorAt(offset, "this looks like a clause of a DIMACS file, whose header is missing; put %s, with the two numbers, above the clauses", dimacsHeader)
	case words[0] != "p":
		return r.src.errorAt(offset, "a DIMACS file begins with %s; if this line is a title or a remark, start it with `c`", dimacsHeader)
	case words[1] != "cnf" || !isCount(words[2]) || !isCount(words[3]) || words[4] != "":
		return r.src.errorAt(offset, "the header must be %s, with two whole numbers; other kinds of DIMACS file are not read", dimacsHeader)
	}
	r.header, r.variables, r.clauses = offset, atMost(words[2], maxVariables+1), atMost(words[3], maxFileSize)
	switch {
	case r.variables > maxVariables:
		return r.src.errorAt(offset+strings.Index(line, words[2]), "the header declares more variables than the limit of 30,000,000")
	case r.clauses > maxFileSize/len("0 "):
		return r.src.errorAt(offset+strings.LastIndex(line, words[3]), "the header declares more clauses than fit in the limit of 256 MiB")
	}
	return nil
}

func (r *dimacsReader) readLiterals(offset int, line string) error {
	for start, end := field(line, 0); start < end; start, end = field(line, end) {
		if r.count++; r.count%checkInterval == 0 && r.ctx.Err() != nil {
			return context.Cause(r.ctx)
		}
		variable, negated, ok := parseLiteral(line[start:end])
		switch {
		case line[start:end] == "c":
			return nil
		case !ok && isManyValuedLine(line):
			return r.src.errorAt(offset+start, manyValuedAdvice)
		case !ok:
			return r.src.errorAt(offset+start, "%s is not a literal: a clause is whole numbers ended by 0, as in `1 -3 0`, and a comment starts with `c`", quote(line[start:end]))
		case variable > r.variables:
			return r.src.errorAt(offset+start, "the header declares no variable above %d; correct it or this literal", r.variables)
		case len(r.problem.Goals) == r.clauses:
			return r.src.errorAt(offset+start, "there are more clauses than the %d that the header declares; correct the header", r.clauses)
		case variable == 0 && r.clause.Formula == formula.None && r.doubtsTruth:
			return r.src.errorAt(offset+start, doubtfulTruth)
		case r.clause.Line == 0:
			r.clause.Line = r.src.lineAt(offset)
		}
		if variable == 0 {
			r.endClause()
		} else {
			r.clause.Formula = r.extend(r.clause.Formula, formula.Max, variable, negated)
		}
	}
	return nil
}

func (r *dimacsReader) endClause() {
	if r.clause.Formula == formula.None {
		r.clause.Formula = r.graph.Const(formula.Value{})
	}
	r.problem.Goals = append(r.problem.Goals, r.clause)
	r.clause = formula.Statement{Formula: formula.None}
}

func (r *dimacsReader) finish() (*formula.Problem, error) {
	if r.clause.Formula != formula.None {
		r.endClause()
	}
	switch found := len(r.problem.Goals); {
	case r.header < 0:
		return nil, r.src.errorAt(0, "the header %s is missing", dimacsHeader)
	case found < r.clauses:
		return nil, r.src.errorAt(r.header, "the header declares %d clauses, but the file has %d; it is cut short, a clause lacks its final 0, or the header needs correcting", r.clauses, found)
	case found == 0:
		r.problem.Goals = []formula.Statement{{Formula: r.graph.Const(formula.Fraction(1, 1)), Line: r.src.lineAt(r.header)}}
	}
	return r.problem, nil
}
