package syntax

import (
	"context"
	"slices"
	"strings"

	"github.com/tnorm-solver/tnorm/formula"
)

// mvlReader reads a signed formula: domains, clauses and constraints, one to a line.
type mvlReader struct {
	mvlScanner
	problem *formula.Problem
	signed  *formula.Signed
	index   map[string]int // of each variable in signed.Variables
	common  *formula.Range // the domain of the variables that have none of their own
}

// readMVL reads the domains first, so they may stand anywhere.
func readMVL(ctx context.Context, s *source) (*formula.Problem, error) {
	signed := &formula.Signed{}
	r := mvlReader{
		mvlScanner: mvlScanner{ctx: ctx, src: s, text: s.text},
		problem:    &formula.Problem{Signed: signed, File: s.name, Logics: []formula.Logic{formula.MVL}},
		signed:     signed, index: map[string]int{},
	}
	for _, domains := range [2]bool{true, false} {
		r.at = 0
		for offset, line := range s.lines() {
			if !r.working() {
				return nil, r.err
			}
			if offset >= r.at && line[0] != '#' && isDomainLine(line) == domains {
				r.readLine(offset, domains)
			}
		}
		if r.err == nil && r.common == nil && len(r.index) == 0 {
			r.fail(0, "a signed formula needs a domain: begin with a line such as `domain 1..9`")
		}
	}
	if r.err != nil {
		return nil, r.err
	}
	return r.problem, nil
}

const domainWord = "domain"

func isDomainLine(line string) bool {
	rest, found := strings.CutPrefix(line, domainWord)
	return found && (rest == "" || blankLength(rest, 0) > 0 || rest[0] == ':')
}

func (r *mvlReader) readLine(offset int, isDomain bool) {
	r.at = offset
	line := r.src.lineAt(offset)
	if r.problem.Line == 0 || line < r.problem.Line {
		r.problem.Line = line
	}
	switch {
	case isDomain:
		r.readDomain()
	case r.text[offset] == '@':
		r.readDirective()
	default:
		r.readStatement(line)
	}
}

func (r *mvlReader) readDomain() {
	const usage = "write `domain 1..9` for every variable, or `domain u w 0..3` for some"
	keyword := r.at
	r.at += len(domainWord)
	own := len(r.signed.Variables)
	for r.err == nil && r.startsName() {
		place, name := r.place(), r.name()
		if _, taken := r.index[name]; taken {
			r.fail(place, "%s already has a domain; remove one of the two", quote(name))
		}
		r.declare(name, formula.Range{})
		r.accept(",")
	}
	place := r.place()
	if !r.startsNumber() {
		r.expected("a range of whole numbers: " + usage)
	}
	domain := formula.Range{Low: r.number()}
	if !r.accept("..") {
		r.expected("`..`: " + usage)
	}
	domain.High = r.number()
	switch {
	case domain.Low > domain.High:
		r.fail(place, "the domain %d..%d is empty; write the least value first", domain.Low, domain.High)
	case uint64(domain.High-domain.Low) >= formula.MaxValues:
		r.fail(place, "the domain %d..%d has more values than the limit of 1,000,000", domain.Low, domain.High)
	case !r.atLineEnd():
		r.expected("the end of the line: " + usage)
	case own < len(r.signed.Variables):
		for i := own; i < len(r.signed.Variables); i++ {
			r.signed.Variables[i].Domain = domain
		}
	case r.common != nil && *r.common != domain:
		r.fail(keyword, "every variable already has the domain %d..%d, and a file holds one formula; name the variables that differ, as in `domain u w 0..3`", r.common.Low, r.common.High)
	default:
		r.common = &domain
	}
}

func (r *mvlReader) declare(name string, domain formula.Range) int {
	r.index[name] = len(r.signed.Variables)
	r.signed.Variables = append(r.signed.Variables, formula.Variable{Name: name, Domain: domain})
	return len(r.signed.Variables) - 1
}

// variable reads a name and returns its index, which is valid even after an error.
func (r *mvlReader) variable() int {
	place, name := r.place(), r.name()
	if i, known := r.index[name]; known {
		return i
	}
	if r.common == nil {
		r.fail(place, "%s has no domain; name it in a `domain` line, or add one for every variable, such as `domain 1..9`", quote(name))
		return r.declare(name, formula.Range{})
	}
	return r.declare(name, *r.common)
}

// readDirective reads those directives of a problem file that make sense here.
func (r *mvlReader) readDirective() {
	keyword, end := r.at, lineEnd(r.text, r.at)
	nameEnd := skipWhile(r.text, keyword+1, isAlphanumeric)
	start := skipBlanks(r.text, nameEnd)
	argument, _, _ := strings.Cut(r.text[start:end], "#")
	argument = trimBlanks(argument)
	tn := tnReader{block: block{problem: r.problem}}
	tn.src, tn.start = r.src, keyword
	var err *Error
	switch strings.ToLower(r.text[keyword:nameEnd]) {
	case "@name":
		err = tn.readName(start, argument, r.text[start:end])
	case "@expect":
		err = tn.readExpectations(start, argument)
		if slices.ContainsFunc(r.problem.Expect, func(e formula.Expectation) bool { return e.Question != formula.Sat }) {
			r.fail(start, "a signed formula is only asked for satisfiability: expect sat or unsat")
		}
	case "@logic":
		if !strings.EqualFold(argument, formatMVL) {
			r.fail(start, "the logic of a signed formula is mvl; remove this line")
		}
	default:
		r.fail(keyword, "a signed formula takes only the directives @name and @expect")
	}
	if err != nil && r.err == nil {
		r.err = err
	}
}
