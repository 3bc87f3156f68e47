package syntax

import (
	"regexp"
	"strings"
	"sync"
	"unicode"

	"github.com/tnorm-solver/tnorm/formula"
)

// suspects are the parts of a problem that are well formed, but may not mean what they were meant to.
// They are noted while it is read, and judged once all its atoms are known.
type suspects struct {
	atoms              []suspect         // whose names may hide a connective
	alone              []suspect         // atoms that are a whole premise or goal
	greater            []placed          // the comparisons with >
	styles             map[string]string // the LaTeX command that each name first came from
	oddNames           bool              // some atom's name may look like another's
	warnedOfComparison bool              // there has been a warning of a compared comparison
}

// suspect is an atom and where it is written.
type suspect struct {
	name       string
	start, end int
}

type placed struct {
	formula formula.Formula
	offset  int
}

// longestSuspect bounds the work of trying every way to read a name as a formula.
const longestSuspect = 100

// noteAtom looks at a new atom, and at every atom once a name has been written in LaTeX.
func (r *tnReader) noteAtom(isNew bool) {
	name := r.name
	if r.sawLaTeXName {
		r.noteStyle(name, isNew)
	}
	if !isNew || len(name) == 1 {
		return
	}
	odd := r.end-r.start != len(name) || name[0] == '_'
	for i, c := range name {
		odd = odd || i == 0 && unicode.IsUpper(c) || i > 0 && c|0x20 == 'v'
		r.suspects.oddNames = r.suspects.oddNames || hasDouble(c)
	}
	if odd && len(name) <= longestSuspect {
		r.suspects.atoms = append(r.suspects.atoms, suspect{name, r.start, r.end})
	}
}

// noteStyle warns of two spellings that a paper may keep apart, but that are one atom here.
func (r *tnReader) noteStyle(name string, isNew bool) {
	now := ""
	if spelling := strings.TrimPrefix(r.spelling(r.token), "{"); spelling[0] == '\\' {
		now, _ = command(spelling, 0)
	}
	if r.suspects.styles == nil {
		r.suspects.styles = map[string]string{}
	}
	const warned = "!"
	first := r.suspects.styles[name]
	switch marked := latexCommands()[first].marked || latexCommands()[now].marked; {
	case first == warned || first == now:
	case !isNew && (marked || first == "var"+now || now == "var"+first):
		spelt := func(style string) string {
			if greekLetter(style) != "" {
				return quote(`\` + style)
			} else if style == "" {
				return quote(name)
			}
			return quote(`\` + style + "{" + name + "}")
		}
		r.src.warn(r.start, "%s and %s are the same atom, %s; rename one if they are meant to differ", spelt(first), spelt(now), quote(name))
		r.suspects.styles[name] = warned
	case first == "":
		r.suspects.styles[name] = now
	}
}

const comparedComparison = "a comparison is being compared here, as a value of 0 or 1; " +
	"if an implication or an equivalence is meant, write `->` or `<->`"

// noteComparison warns of a comparison of a comparison, unless that only asks for its value, as in (a < b) = 1.
func (r *tnReader) noteComparison(f formula.Formula, offset int) {
	g := r.graph
	a, b := g.Operands(f)
	left, right := g.Op(a), g.Op(b)
	switch {
	case (left.IsComparison() || right.IsComparison()) && left != formula.Const && right != formula.Const:
		r.warnOfComparison(offset)
	case g.Op(f) == formula.Gt && (left.Arity() > 0 || right.Arity() > 0):
		r.suspects.greater = append(r.suspects.greater, placed{f, offset})
	}
}

func (r *tnReader) warnOfComparison(offset int) {
	if !r.suspects.warnedOfComparison {
		r.suspects.warnedOfComparison = true
		r.src.warn(offset, comparedComparison)
	}
}

// warnOfArrows spots a > anywhere beneath another, as in (p & (p > q)) > q.
func (r *tnReader) warnOfArrows() {
	if len(r.suspects.greater) == 0 {
		return
	}
	has := make([]bool, r.graph.Len())
	beneath := func(f formula.Formula) bool {
		a, b := r.graph.Operands(f)
		return a != formula.None && has[a] || b != formula.None && has[b]
	}
	for f := range formula.Formula(len(has)) {
		has[f] = r.graph.Op(f) == formula.Gt || beneath(f)
	}
	for _, outer := range r.suspects.greater {
		if beneath(outer.formula) {
			r.warnOfComparison(outer.offset)
		}
	}
}

// judge gives the warnings of a problem that has been read, or the error that it turns out to have.
func (r *tnReader) judge() *Error {
	if err := r.judgeInMatrices(); err != nil {
		return err
	}
	r.warnOfTitle()
	r.warnOfCommaTable()
	r.warnOfArrows()
	r.warnOfInvolution()
	r.warnOfMetavariable()
	if r.suspects.oddNames || r.sawQuotedAtom {
		r.src.warnOfLookAlikes(r.problem, r.firstFormula, r.start)
	}
	for _, atom := range r.suspects.alone {
		r.warnOfLoneAtom(atom)
	}
	return r.judgeNames()
}

// warnOfInvolution spots a ~ that is probably meant as the negation, in a logic where it is not.
func (r *tnReader) warnOfInvolution() {
	if r.firstTilde < 0 || r.answeredIn == nil {
		return
	}
	for f := range formula.Formula(r.graph.Len()) {
		if op := r.graph.Op(f); op == formula.Neg || op == formula.NP {
			return
		}
	}
	for _, l := range r.answeredIn(r.problem) {
		if l.Meaning(formula.Neg) == formula.NP && l.Values() != 2 {
			r.src.warn(r.firstTilde, "%s is 1 − a, which is not the negation of product or Gödel logic; write `-a` for the logic's negation, or `N(a)` if 1 − a is meant",
				quote(r.spelling(r.tokenAt(r.firstTilde))))
			return
		}
	}
}

const quotedFormula = "%s is read as one atom, since it is in quotes; if a spreadsheet has added them, remove them"

// warnOfMetavariable spots the Open Logic Project's !A, which there is a formula's name, beside its connectives.
func (r *tnReader) warnOfMetavariable() {
	text := r.text[r.firstFormula:r.start]
	if strings.IndexByte(text, '!') < 0 || !openLogicCommand().MatchString(text) {
		return
	}
	for i := range len(text) - 1 {
		if text[i] == '!' && 'A' <= text[i+1] && text[i+1] <= 'Z' {
			r.src.warn(r.firstFormula+i, "%s is read as a negation; if it is the Open Logic Project's name for a formula, write `%c`", quote(text[i:i+2]), text[i+1])
			return
		}
	}
}

var openLogicCommand = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\\(lif|liff|lnot|land|lor|lfalse|ltrue|Entails|Proves)\b`)
})

// warnOfLoneAtom spots a whole formula that is one atom only by a spreadsheet's quotes, or that is a label.
func (r *tnReader) warnOfLoneAtom(atom suspect) {
	switch first := r.text[atom.start]; {
	case r.src.hasEnoughWarnings():
	case first == '"' && (atom.name[0] == '@' || atom.name[0] == '#' || isNumeric(atom.name) || strings.Count(atom.name, ";") >= 2 ||
		isCompound(r.ctx, atom.name) || isCompound(r.ctx, strings.ReplaceAll(atom.name, ",", "."))): // with decimal commas
		r.src.warn(atom.start, quotedFormula, quote(atom.name))
	case (first == '(' || first == '[') && len(r.problem.Premises)+len(r.problem.Goals) > 1 && !r.isOperand(atom.name):
		r.src.warn(atom.start, "%s is read as a formula, though no other has that atom; if it is a label, write %s", quote(r.text[atom.start:atom.end]), quote("@name "+atom.name))
	case first != '"':
		if reading := readPolish(atom.name); reading.operators == 1 && reading.hasUsualLetters() {
			r.warnOfPolish(atom, reading)
		}
	}
}

// isOperand reports whether the atom of that name is part of a larger formula.
func (r *tnReader) isOperand(name string) bool {
	if r.operandNames == nil {
		r.operandNames = map[string]bool{}
		for f := range formula.Formula(r.graph.Len()) {
			for _, a := range r.graph.Arguments(f) {
				r.operandNames[r.graph.Name(a)] = true
			}
		}
	}
	return r.operandNames[name]
}

// warnOfTitle spots a title of one word, which is a well-formed goal that makes the problem invalid.
func (r *tnReader) warnOfTitle() {
	goals := r.problem.Goals
	word := r.graph.Name(goals[0].Formula)
	if r.turnstile >= 0 || len(goals) < 2 || goals[1].Line == goals[0].Line || len(word) < len("Laws") ||
		word[0] < 'A' || word[0] > 'Z' || strings.ContainsFunc(word[1:], func(c rune) bool { return !unicode.IsLower(c) }) || r.isOperand(word) {
		return
	}
	r.src.warn(r.firstFormula, "%s is read as a goal, though no other formula has that atom; %s", quote(word), titleMend)
}

// warnOfCommaTable spots a row or the header of an intervals file among other formulas.
func (r *tnReader) warnOfCommaTable() {
	goals := r.problem.Goals
	if r.turnstile < 0 && len(goals) >= 3 && goals[0].Line == goals[2].Line &&
		r.graph.Op(goals[0].Formula) == formula.Const && r.graph.Op(goals[1].Formula) == formula.Const && r.graph.Op(goals[2].Formula) != formula.Const {
		r.src.warn(r.firstFormula, "these two constants are read as goals; if they are bounds on the formula after them, write every line as `low;high;formula`, with semicolons")
	} else if r.turnstile < 0 && len(goals) >= 3 && r.graph.Op(goals[2].Formula) == formula.Const &&
		columnOf(r.graph.Name(goals[0].Formula)) == lowColumn && columnOf(r.graph.Name(goals[1].Formula)) == highColumn {
		r.src.warn(r.firstFormula, "these two words are read as goals; if they head a table, it lacks its third column: %s", intervalLayout)
	}
}
