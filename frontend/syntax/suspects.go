package syntax

import (
	"slices"
	"strings"
	"unicode"

	"github.com/tnorm-solver/tnorm/formula"
)

// suspects are the atoms of a problem whose spelling may not mean what it was meant to.
type suspects struct {
	fused []token           // with a v inside, which prodfsat's users may take for a maximum
	greek map[string]string // the LaTeX command that each name first came from
}

// longestFused bounds the work of trying every way to cut a name in two.
const longestFused = 100

func (r *tnReader) noteAtom(name string, t token) {
	if len(name) > 2 && len(name) <= longestFused && strings.ContainsAny(name[1:len(name)-1], "vV") && name == r.spelling(t) {
		r.suspects.fused = append(r.suspects.fused, t)
	}
	if r.text[t.start] != '\\' {
		return
	}
	now, _ := command(r.text, t.start)
	if r.suspects.greek == nil {
		r.suspects.greek = map[string]string{}
	}
	switch first, seen := r.suspects.greek[name]; {
	case !seen:
		r.suspects.greek[name] = now
	case first == "var"+now || now == "var"+first:
		r.warn(t.start, "`\\%s` and `\\%s` are the same atom, %s; rename one if they are meant to differ", first, now, quote(name))
		r.suspects.greek[name] = ""
	}
}

// warnOfTitle spots a title of one word, which is a well-formed goal that makes the problem invalid.
func (r *tnReader) warnOfTitle() {
	goals := r.problem.Goals
	title := goals[0].Formula
	word := r.graph.Name(title)
	if r.turnstile >= 0 || len(goals) < 2 || goals[1].Line == goals[0].Line || len(word) < len("Laws") ||
		word[0] < 'A' || word[0] > 'Z' || strings.ContainsFunc(word[1:], func(c rune) bool { return !unicode.IsLower(c) }) {
		return
	}
	for f := range formula.Formula(r.graph.Len()) {
		if a, b := r.graph.Operands(f); a == title || b == title {
			return
		}
	}
	r.warn(r.firstFormula, "%s is read as a goal, though no other formula has that atom; %s", quote(word), titleMend)
}

// warnOfCommaTable spots an intervals file that a spreadsheet has saved with commas.
func (r *tnReader) warnOfCommaTable() {
	goals := r.problem.Goals
	if r.turnstile < 0 && len(goals) >= 3 && goals[0].Line == goals[2].Line &&
		r.graph.Op(goals[0].Formula) == formula.Const && r.graph.Op(goals[1].Formula) == formula.Const && r.graph.Op(goals[2].Formula) != formula.Const {
		r.warn(r.firstFormula, "these two constants are read as goals; if they are bounds on the formula after them, write `low;high;formula` with semicolons")
	}
}

func (r *tnReader) warnOfFusedAtoms() {
	for _, t := range r.suspects.fused {
		if parts := r.cutAtMaximum(r.spelling(t)); parts != nil {
			r.warn(t.start, "%s is read as one atom; for the maximum write %s", quote(r.spelling(t)), quote(strings.Join(parts, " V ")))
		}
	}
}

// cutAtMaximum returns the atoms of the problem that name consists of, with a v or V between them.
func (r *tnReader) cutAtMaximum(name string) []string {
	for i := range len(name) {
		if name[i]|0x20 == 'v' && r.isAtom(name[:i]) && r.isAtom(name[i+1:]) {
			return []string{name[:i], name[i+1:]}
		}
	}
	for _, sign := range [...]string{"V", "v"} {
		parts := strings.Split(name, sign)
		if len(parts) > 2 && !slices.ContainsFunc(parts, func(part string) bool { return !r.isAtom(part) }) {
			return parts
		}
	}
	return nil
}
