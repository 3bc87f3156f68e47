package syntax

import (
	"context"
	"io/fs"

	"github.com/tnorm-solver/tnorm/formula"
)

// tptpReader gathers one problem from a TPTP file and the files it includes.
type tptpReader struct {
	problem    *formula.Problem
	noIncludes bool
	levels     []tptpLevel

	includes, size int // how many files and bytes have been read
	includeLine    int // of the outermost include being followed
}

// tptpFile is one file being read.
type tptpFile struct {
	*tptpReader
	tptpLexer
	includer  *tptpFile
	info      fs.FileInfo     // nil for the outermost file
	selection map[string]bool // the names to take, each true once found; nil for all
}

func readTPTP(ctx context.Context, s *source, o Options) (*formula.Problem, error) {
	r := &tptpReader{problem: newProblem(s, formula.Godel), noIncludes: o.NoIncludes, size: len(s.text)}
	file := tptpFile{tptpReader: r, tptpLexer: tptpLexer{ctx: ctx, src: s}}
	if err := file.read(); err != nil {
		return nil, err
	}
	p := r.problem
	if len(p.Goals) == 0 {
		p.Premises, p.Goals = nil, p.Premises
	}
	if len(p.Goals) == 0 {
		return nil, s.errorAt(0, "there is no formula; a TPTP problem has lines such as `fof(name, conjecture, p => p).`")
	}
	return p, nil
}

func (f *tptpFile) read() *Error {
	for f.next(); f.kind != tptpEnd; {
		var err *Error
		switch {
		case f.text == "fof" || f.text == "cnf":
			err = f.readAnnotated()
		case f.text == "include":
			err = f.readInclude()
		case isTPTPKeyword(f.text):
			err = f.src.errorAt(f.start, "%s is typed first-order or higher-order TPTP; only propositional `fof` and `cnf` can be read", quote(f.text))
		default:
			err = f.unexpected("`fof`, `cnf` or `include`")
			if f.kind == tptpWord {
				err.Message += "; if this line is a title or a remark, start it with `%`"
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// readAnnotated reads fof(name, role, formula, annotations).
func (f *tptpFile) readAnnotated() *Error {
	line := f.includeLine
	if f.includer == nil {
		line = f.src.lineAt(f.start)
	}
	f.next()
	if err := f.expect("("); err != nil {
		return err
	}
	name, err := f.readName()
	if err != nil {
		return err
	}
	into, err := f.readRole()
	if err != nil {
		return err
	}
	body, err := f.formula()
	if err != nil {
		return err
	}
	if f.selects(name) {
		*into = append(*into, formula.Statement{Formula: body, Line: line})
	}
	if f.text == "," {
		f.skipAnnotations()
	}
	return f.readEnding()
}

func (f *tptpFile) readName() (string, *Error) {
	if f.kind != tptpWord && f.kind != tptpQuoted {
		return "", f.unexpected("a formula's name")
	}
	name := f.word()
	f.next()
	return name, nil
}

// readRole reads a role and the commas around it, and returns where its formula goes.
// An unknown role is refused: a misspelt conjecture would silently become a premise.
func (f *tptpFile) readRole() (*[]formula.Statement, *Error) {
	if err := f.expect(","); err != nil {
		return nil, err
	}
	into := &f.problem.Premises
	switch f.text {
	case "conjecture":
		into = &f.problem.Goals
	case "axiom", "hypothesis", "definition", "assumption", "lemma", "theorem", "corollary", "negated_conjecture", "plain", "unknown":
	default:
		return nil, f.unexpected("a role such as axiom, hypothesis or conjecture")
	}
	f.next()
	return into, f.expect(",")
}

// skipAnnotations passes a formula's source and notes, up to the bracket that closes it.
func (f *tptpFile) skipAnnotations() {
	for depth := 0; f.kind != tptpEnd && f.kind != tptpInvalid; f.next() {
		switch f.text {
		case "(", "[":
			depth++
		case ")", "]":
			if depth--; depth < 0 {
				return
			}
		}
	}
}

func (f *tptpFile) readEnding() *Error {
	if err := f.expect(")"); err != nil {
		return err
	}
	return f.expect(".")
}
