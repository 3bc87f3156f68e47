package syntax

import (
	"context"
	"slices"
	"strings"

	"github.com/tnorm-solver/tnorm/formula"
)

// tnReader reads a problem file: blocks of directives and formulas between blank lines.
type tnReader struct {
	parser
	answeredIn        func(*formula.Problem) []formula.Logic
	logics            []formula.Logic // from the last @logic
	designated        formula.Designation
	faultyDesignation int             // the line of the last @designated, if that is faulty
	inForce           []formula.Logic // in which problems are now answered
	opensFiles        bool
	opened            map[string]formula.Logic
	defined           int  // how many subformulas calls have added to definitions
	lackedTurnstile   bool // the block before was a problem without |-
	quiet             bool // errors need not be explained
	block
}

// block is what is known of the problem being read.
type block struct {
	problem      *formula.Problem
	statements   []formula.Statement // since the start, or since the turnstile
	firstFormula int                 // its offset
	turnstile    int                 // its offset, or -1
	orphan       token               // the first directive that is void without a formula
	suspects     suspects

	atomNames    map[string]bool // of the graph's first atomsIndexed formulas; see isAtom
	atomsIndexed int
	operandNames map[string]bool // see isOperand
}

func readTN(ctx context.Context, s *source, o Options, yield func(*formula.Problem, error) bool) {
	r := tnReader{parser: parser{lexer: lexer{ctx: ctx, src: s, text: s.text, onToken: o.OnToken}}}
	r.onAtom, r.onComparison, r.answeredIn = r.noteAtom, r.noteComparison, o.AnsweredIn
	r.opensFiles, r.opened = !o.NoIncludes, map[string]formula.Logic{}
	for _, l := range o.Matrices {
		r.opened[l.String()] = l
	}
	r.noteLogics()
	for more := true; more; more = r.kind != tokenEnd {
		p, faults := r.readBlock()
		if ctx.Err() != nil {
			yield(nil, context.Cause(ctx))
			return
		}
		for _, fault := range faults {
			if !yield(nil, fault) {
				return
			}
		}
		if p != nil && !yield(p, nil) {
			return
		}
	}
}

// readBlock reads up to a blank line. It returns a problem with its warnings, or errors, or nothing.
func (r *tnReader) readBlock() (*formula.Problem, []*Error) {
	both := new(struct { // one allocation, for files of many small problems
		problem formula.Problem
		graph   formula.Graph
	})
	r.graph, r.lets, r.towers, r.places, r.expanded = &both.graph, nil, r.towers[:0], r.places[:0], 0
	both.problem.Graph, both.problem.File = r.graph, r.src.name
	r.block = block{problem: &both.problem, turnstile: -1}
	r.src.warnings, r.firstTilde, r.mentions, r.sawQuotedAtom, r.sawLaTeXName = nil, -1, r.mentions[:0], false, false
	if err := r.readLines(); err != nil {
		r.lackedTurnstile = false
		return nil, r.skipBlock(err)
	}
	if len(r.statements) == 0 {
		if r.orphan.kind == tokenDirective {
			r.src.warn(r.orphan.start, "this %s belongs to no problem; remove the blank line between it and its formulas", quote(r.spelling(r.orphan)))
		}
		return nil, r.src.warnings
	}
	r.lackedTurnstile = r.turnstile < 0
	if r.faultyDesignation > 0 {
		return nil, []*Error{r.src.errorAt(r.firstFormula, "this problem is not answered, since the @designated on line %d is faulty; mend that", r.faultyDesignation)}
	}
	r.problem.Goals, r.problem.Logics, r.problem.Designated = r.statements, slices.Clone(r.logics), r.designated
	if err := r.judge(); err != nil {
		return nil, []*Error{err}
	}
	return r.problem, r.src.warnings
}

// isCompound reports whether text is well formed as a problem, and more than an atom or a constant.
func isCompound(ctx context.Context, text string) bool {
	if skipWhile(text, 0, isAlphanumeric) == len(text) {
		return false
	}
	r := tnReader{block: block{problem: new(formula.Problem), turnstile: -1}, quiet: true}
	r.ctx, r.src, r.text, r.graph = ctx, &source{text: text}, text, new(formula.Graph)
	return r.readLines() == nil && len(r.statements) > 0 && r.count > 2
}

func (r *tnReader) readLines() *Error {
	afterFormula := false
	for r.next(); !r.kind.endsProblem(); {
		var err *Error
		switch {
		case r.kind == tokenLineEnd:
			r.next()
		case r.kind == tokenComma && afterFormula:
			afterFormula = false
			err = r.readComma()
		case r.kind == tokenTurnstile:
			afterFormula = false
			err = r.readTurnstile()
		case r.kind == tokenDirective:
			err = r.readDirective()
		case r.kind == tokenOpen && r.closer == '}' && r.openDisplay():
		default:
			afterFormula = true
			err = r.readStatement()
		}
		if err != nil {
			return err
		}
	}
	if r.turnstile >= 0 && len(r.statements) == 0 {
		return r.src.errorAt(r.turnstile, "no goal follows `|-`; write one before the next blank line, or `|- 0` to ask whether the premises are contradictory")
	}
	return nil
}

func (r *tnReader) readStatement() *Error {
	start := r.start
	line := r.src.lineAt(start)
	f, err := r.formula()
	if err != nil {
		return r.explain(err, start, line)
	}
	if r.graph.Op(f) == formula.Atom && r.previous.end-start > 1 && strings.IndexByte(`"([`+polishOperators, r.text[start]) >= 0 {
		r.suspects.alone = append(r.suspects.alone, suspect{r.graph.Name(f), start, r.previous.end})
	}
	if r.problem.Line == 0 {
		r.problem.Line, r.firstFormula = line, start
	}
	r.statements = append(r.statements, formula.Statement{Formula: f, Line: line})
	return nil
}

// explain improves the error in a formula if its line has a label or looks like a title.
func (r *tnReader) explain(err *Error, start, line int) *Error {
	if err.Line != line || r.quiet {
		return err
	}
	if label := r.labelMistake(start); label != nil && err.Message != subscriptMistake {
		err = label
	}
	text := r.text[lineStart(r.text, start):lineEnd(r.text, start)]
	if looksLikeTitle(trimBlanks(text)) && !strings.HasSuffix(err.Message, titleMend) {
		err.Message += "; " + titleMend
	}
	return err
}

// readComma passes the comma after a formula, unless it is a decimal comma.
func (r *tnReader) readComma() *Error {
	comma := r.start
	if (r.previous.kind == tokenConstant || r.previous.kind == tokenPower) && r.joinsDigits(comma) {
		digitsEnd := skipDigits(r.text, comma+1)
		after := r.tokenAt(r.skipIgnored(digitsEnd))
		last := r.statements[len(r.statements)-1].Formula
		switch {
		case after.kind <= tokenTurnstile, r.text[comma+1] == '0' && digitsEnd > comma+2:
			return r.decimalComma(comma)
		case r.spelling(r.previous) == "0" && after.kind == tokenInfix && (!after.op.IsComparison() || !r.graph.Op(last).IsComparison()):
			r.src.warn(comma, "this comma separates two formulas; if it is a decimal comma, write a point")
		}
	}
	r.next()
	return nil
}

func (r *tnReader) readTurnstile() *Error {
	if r.turnstile >= 0 {
		return r.src.errorAt(r.start, "a problem has only one `|-`; put a blank line between problems")
	}
	if len(r.statements) == 0 && r.lackedTurnstile {
		r.src.warn(r.start, "this problem has no premises, and the one before it has no `|-`; if those formulas are its premises, remove the blank line")
	}
	r.turnstile = r.start
	r.problem.Premises, r.statements = r.statements, nil
	r.next()
	return nil
}

// skipBlock passes the rest of a faulty problem. An @logic, @designated or @def there still holds for the problems after it.
func (r *tnReader) skipBlock(first *Error) []*Error {
	faults := []*Error{first}
	for !r.kind.endsProblem() {
		switch {
		case r.kind == tokenDirective && r.previous.kind == tokenLineEnd && outlastsProblem(r.spelling(r.token)):
			if err := r.readDirective(); err != nil {
				faults = append(faults, err)
			}
			continue
		case r.kind != tokenLineEnd:
			r.end = lineEnd(r.text, r.start)
		}
		r.next()
	}
	return faults
}
