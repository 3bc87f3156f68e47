package syntax

import (
	"context"
	"strings"

	"github.com/tnorm-solver/tnorm/formula"
)

const intervalLayout = "a line of the intervals format is low;high;formula, as in `0.25;1.0;TW(N(v1),v2)`"

// readIntervals reads the format of fuzzySAT and SATFuL. Each line is the goal low <= φ && φ <= high.
func readIntervals(ctx context.Context, s *source, o Options) (*formula.Problem, error) {
	problem := newProblem(s, formula.Lukasiewicz)
	p := parser{lexer: lexer{ctx: ctx, src: s, plainOnly: true, onToken: o.OnToken}, graph: problem.Graph}
	for offset, line := range s.lines() {
		line, _, _ = strings.Cut(line, "#")
		if line = strings.TrimRight(trimBlanks(line), ";"); line == "" {
			continue
		}
		number := s.lineAt(offset)
		goal, err := p.interval(offset, line)
		if err != nil {
			return nil, err
		}
		problem.Goals = append(problem.Goals, formula.Statement{Formula: goal, Line: number})
	}
	if len(problem.Goals) == 0 {
		return nil, s.errorAt(0, "there is no formula; %s", intervalLayout)
	}
	for f := range formula.Formula(p.graph.Len()) {
		if op := p.graph.Op(f); op == formula.TP || op == formula.SP || op == formula.IP || op == formula.NP {
			problem.Logics[0] = formula.Product
		}
	}
	return problem, nil
}

func (p *parser) interval(offset int, line string) (formula.Formula, *Error) {
	lowText, rest, _ := strings.Cut(line, ";")
	highText, _, complete := strings.Cut(rest, ";")
	if !complete || isASCIILetter(line[0]) && looksLikeTitle(lowText) {
		return formula.None, p.src.errorAt(offset, "%s; %s", intervalLayout, titleMend)
	}
	highStart := offset + len(lowText) + 1
	low, err := p.bound(offset, highStart-1)
	if err != nil {
		return formula.None, err
	}
	high, err := p.bound(highStart, highStart+len(highText))
	if err != nil {
		return formula.None, err
	}
	p.restart(highStart+len(highText)+1, offset+len(line))
	f, err := p.formula()
	switch {
	case err != nil:
		return formula.None, err
	case p.kind == tokenComma && p.joinsDigits(p.start):
		return formula.None, p.decimalComma(p.start)
	case p.kind != tokenEnd:
		return formula.None, p.src.errorAt(p.start, "only one formula can follow the bounds; start a new line for the next")
	}
	return p.graph.Binary(formula.Min, p.graph.Binary(formula.Le, low, f), p.graph.Binary(formula.Le, f, high)), nil
}

// restart moves to the first token of a part of the source.
func (p *parser) restart(start, end int) {
	p.text, p.token = p.src.text[:end], token{start: start, end: start}
	p.next()
}

func (p *parser) bound(start, end int) (formula.Formula, *Error) {
	p.restart(start, end)
	if p.kind == tokenConstant {
		bound := p.graph.Const(p.value)
		if p.next(); p.kind == tokenEnd {
			return bound, nil
		}
	}
	switch {
	case p.kind == tokenInvalid:
		return formula.None, p.invalidToken()
	case p.kind == tokenComma && p.joinsDigits(p.start):
		return formula.None, p.decimalComma(p.start)
	}
	return formula.None, p.src.errorAt(p.start, "a bound is a number from 0 to 1; %s", intervalLayout)
}
