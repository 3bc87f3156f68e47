package syntax

import (
	"context"
	"strings"

	"github.com/tnorm-solver/tnorm/formula"
)

// unitReader reads what Sandro Preto's lukasol and pwl2limodsat have in common:
// blocks of numbered units, each a clause or a connective applied to earlier
// units of its block. A block's last unit is its formula.
type unitReader struct {
	ctx context.Context
	src *source
	numbered
	problem *formula.Problem
	count   int

	into    *[]formula.Statement // where the open block's formula goes; nil between blocks
	heading int                  // the offset of the line that opened it
	units   []formula.Formula
}

const unitLayout = "`Unit 3 :: Implication :: 1 2`"

func newUnitReader(ctx context.Context, s *source) *unitReader {
	problem := newProblem(s, formula.Lukasiewicz)
	return &unitReader{ctx: ctx, src: s, numbered: newNumbered(problem.Graph), problem: problem}
}

// read reads the units itself, and gives every other line but the comments to readHeading.
func (r *unitReader) read(readHeading func(offset int, line string) error) error {
	for offset, line := range r.src.lines() {
		var err error
		switch {
		case line[0] == 'c' || line[0] == '#':
		case strings.HasPrefix(line, "Unit"):
			err = r.readUnit(offset, line)
		default:
			err = readHeading(offset, line)
		}
		if err != nil {
			return err
		}
	}
	return r.open(nil, 0)
}

// open ends the open block, and begins one whose formula is added to into, unless that is nil.
func (r *unitReader) open(into *[]formula.Statement, heading int) error {
	if r.into != nil {
		if len(r.units) == 0 {
			return r.src.errorAt(r.heading, "this formula has no units; add lines such as `Unit 1 :: Clause :: 1 -2`, or remove it")
		}
		*r.into = append(*r.into, formula.Statement{Formula: r.units[len(r.units)-1], Line: r.src.lineAt(r.heading)})
	}
	r.into, r.heading, r.units = into, heading, r.units[:0]
	return nil
}

func (r *unitReader) readUnit(offset int, line string) error {
	label, rest, _ := strings.Cut(line, "::")
	kind, operands, complete := strings.Cut(rest, "::")
	number, negated, isNumber := parseLiteral(trimBlanks(label[len("Unit"):]))
	op := unitOp(trimBlanks(kind))
	switch {
	case !complete || !isNumber || negated:
		return r.src.errorAt(offset, "a unit is written like %s", unitLayout)
	case r.into == nil:
		return r.src.errorAt(offset, "this unit belongs to no formula; a heading such as `f:` or `Formula 1:` must come first")
	case number != len(r.units)+1:
		return r.src.errorAt(offset, "the units of a formula are numbered from 1 without gaps, so this must be unit %d", len(r.units)+1)
	case op == 0:
		return r.src.errorAt(skipBlanks(r.src.text, offset+len(label)+len("::")),
			"unknown kind of unit %s: use Clause, Negation, Conjunction, Disjunction, Implication, Equivalence, Minimum or Maximum", quote(trimBlanks(kind)))
	}
	read := r.readConnective
	if op == formula.Atom {
		read = r.readClause
	}
	unit, err := read(op, offset+len(line)-len(operands), operands)
	r.units = append(r.units, unit)
	return err
}

// unitKinds names the connectives, with Atom for a clause.
var unitKinds = [...]struct {
	name string
	op   formula.Op
}{
	{"Clause", formula.Atom}, {"Negation", formula.Neg}, {"Minimum", formula.Min}, {"Maximum", formula.Max},
	{"Implication", formula.Implies}, {"Equivalence", formula.Equiv}, {"Conjunction", formula.Conj}, {"Disjunction", formula.Disj},
}

func unitOp(name string) formula.Op {
	for _, kind := range &unitKinds {
		if kind.name == name {
			return kind.op
		}
	}
	return 0
}

func (r *unitReader) readClause(_ formula.Op, offset int, literals string) (formula.Formula, error) {
	clause := formula.None
	for start, end := field(literals, 0); start < end; start, end = field(literals, end) {
		variable, negated, ok := parseLiteral(literals[start:end])
		switch {
		case !ok || negated && variable == 0:
			return clause, r.src.errorAt(offset+start, "%s is not a literal: write a variable's number, with `-` before it for its negation", quote(literals[start:end]))
		case variable > maxVariables:
			return clause, r.src.errorAt(offset+start, "this variable's number is above the limit of 30,000,000")
		}
		clause = r.extend(clause, formula.Disj, variable, negated)
		if r.count++; r.count%checkInterval == 0 && r.ctx.Err() != nil {
			return clause, context.Cause(r.ctx)
		}
	}
	if clause == formula.None {
		return clause, r.src.errorAt(offset, "a clause needs at least one literal, as in `Unit 1 :: Clause :: 1 -2`")
	}
	return clause, nil
}

func (r *unitReader) readConnective(op formula.Op, offset int, text string) (formula.Formula, error) {
	var operands [2]formula.Formula
	start, end := field(text, 0)
	for i := range op.Arity() {
		number, negated, ok := parseLiteral(text[start:end])
		if !ok || negated || number < 1 || number > len(r.units) {
			return formula.None, r.src.errorAt(offset+start, "the number of an earlier unit of this formula must stand here, as in %s", unitLayout)
		}
		operands[i] = r.units[number-1]
		start, end = field(text, end)
	}
	switch {
	case start < end:
		return formula.None, r.src.errorAt(offset+start, "too many operands: Negation takes one unit and the other connectives two")
	case op == formula.Neg:
		return r.graph.Unary(op, operands[0]), nil
	}
	return r.graph.Binary(op, operands[0], operands[1]), nil
}

// readLukasol reads `Sat` and its goals, or `Cons`, its premises and one conclusion.
// Like lukasol itself, it goes by how a heading begins.
func readLukasol(ctx context.Context, s *source) (*formula.Problem, error) {
	r := newUnitReader(ctx, s)
	premises, goals := &r.problem.Premises, &r.problem.Goals
	var formulas *[]formula.Statement // where f: blocks go
	first := 0
	err := r.read(func(offset int, line string) error {
		switch {
		case formulas == nil && strings.HasPrefix(line, "Sat"):
			formulas, first = goals, offset
		case formulas == nil && strings.HasPrefix(line, "Cons"):
			formulas, first = premises, offset
		case formulas == nil:
			return s.errorAt(offset, "a lukasol file begins with `Sat` or `Cons`; if this line is a title or a remark, start it with `c`")
		case !strings.HasPrefix(line, "f:") && !strings.HasPrefix(line, "C:"):
			return s.errorAt(offset, "a line here is `f:`, `C:`, a unit such as %s, or a comment that starts with `c`", unitLayout)
		case formulas == premises && r.into == goals:
			return s.errorAt(offset, "the conclusion `C:` must be the last formula; move this one above it, as `f:`")
		case line[0] == 'f':
			return r.open(formulas, offset)
		case formulas == goals:
			return s.errorAt(offset, "a `Sat` file has no conclusion; write `f:` here, or begin the file with `Cons`")
		default:
			return r.open(goals, offset)
		}
		return nil
	})
	if err == nil && len(*goals) == 0 {
		err = s.errorAt(first, "there is no goal: `Sat` needs a block `f:`, and `Cons` a block `C:`")
	}
	return r.problem, err
}

// readLimodsat reads the output of pwl2limodsat: the goal phi, then the premises
// in sections. MAXVAR, which tells the highest variable, says nothing about them.
func readLimodsat(ctx context.Context, s *source) (*formula.Problem, error) {
	const beginning = "a limodsat file begins with `-= Formula phi =-`"
	r := newUnitReader(ctx, s)
	begun := false
	err := r.read(func(offset int, line string) error {
		isSection := strings.HasPrefix(line, "-=")
		isPhi := isSection && strings.Contains(line, "Formula") && strings.Contains(line, "phi")
		switch {
		case isPhi && begun:
			return s.errorAt(offset, "a limodsat file has only one formula phi; put this one in a file of its own")
		case isPhi:
			begun = true
			return r.open(&r.problem.Goals, offset)
		case !begun:
			return s.errorAt(offset, "%s; if this line is a title or a remark, start it with `c`", beginning)
		case strings.HasPrefix(strings.TrimLeft(line, "-= "), "MAXVAR"):
			return nil
		case isSection:
			return r.open(nil, offset)
		case strings.HasPrefix(line, "Formula") && strings.HasSuffix(line, ":"), strings.HasPrefix(line, "f:"):
			return r.open(&r.problem.Premises, offset)
		}
		return s.errorAt(offset, "a line here is a section such as `-= MODSAT Set Phi =-`, a heading such as `Formula 1:` or `f:`, or a unit such as %s", unitLayout)
	})
	if err == nil && !begun {
		err = s.errorAt(0, beginning)
	}
	return r.problem, err
}
