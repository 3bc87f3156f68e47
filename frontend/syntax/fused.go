package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// This file finds connectives that are fused into an atom's name: XvY, CKabb, ¬Łz.

// judgeNames warns of the suspect atoms' names, and refuses one that can only be a connective's subscript.
func (r *tnReader) judgeNames() *Error {
	for _, atom := range r.suspects.atoms {
		rest, certain := cutLogic(atom.name)
		if rest != "" && followsSign(r.text[:atom.start]) {
			// Files that we write have ASCII signs, and must be read back whatever their atoms are called.
			if certain && r.text[atom.start-1] >= utf8.RuneSelf && (isLetterName(rest) || r.isAtom(rest)) {
				return r.src.errorAt(atom.start, "%s; if %s is an atom, put a space before it", subscriptMistake, quote(atom.name))
			}
			if r.isAtom(rest) {
				r.src.warn(atom.start, "%s is read as one atom: %s", quote(atom.name), subscriptMistake)
			}
		}
		if !r.src.hasEnoughWarnings() {
			r.warnOfName(atom)
		}
	}
	return nil
}

func (r *tnReader) warnOfName(atom suspect) {
	spelling := r.text[atom.start:atom.end]
	if parts := r.cutAtMaximum(atom.name); parts != nil && spelling[0] != '\\' {
		r.src.warn(atom.start, "%s is read as one atom; for the maximum write %s", quote(spelling), quote(strings.Join(parts, " V ")))
	} else if reading := readPolish(atom.name); reading.operators > 1 ||
		reading.operators == 1 && !reading.hasUsualLetters() && len(reading.atoms) > 1 && r.areAtoms(reading.atoms) {
		r.warnOfPolish(atom, reading)
	} else if flat := strings.Replace(atom.name, "_", "", 1); flat != atom.name && strings.ContainsFunc(spelling, isSubscript) && r.isAtom(flat) {
		r.src.warn(atom.start, "%s and %s look alike, but are two atoms; spell them the same if they are one", quote(spelling), quote(flat))
	}
}

func (r *tnReader) areAtoms(names []string) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return !r.isAtom(name) })
}

// cutLogic returns what follows a logic's letter at the start of name, or "".
// It is certain unless ordinary names begin that way too.
func cutLogic(name string) (rest string, certain bool) {
	name, lowered := strings.CutPrefix(name, "_")
	first, size := utf8.DecodeRuneInString(name)
	if !strings.ContainsRune("ŁΠGL", first) && (!lowered || !strings.ContainsRune("PZłπ", first)) {
		return "", false
	}
	return name[size:], lowered || first >= utf8.RuneSelf
}

// isLetterName accepts a letter with any index and primes: p, X1, φ_2'.
func isLetterName(name string) bool {
	first, size := utf8.DecodeRuneInString(name)
	return unicode.IsLetter(first) && strings.Trim(name[size:], "0123456789_'") == ""
}

func startsUpper(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first)
}

// cutAtMaximum returns the names that name consists of, with a v or V between them, if it is unlikely to be a word.
func (r *tnReader) cutAtMaximum(name string) []string {
	if !strings.ContainsAny(name[1:], "vV") {
		return nil
	}
	for i := 1; i < len(name)-1; i++ {
		left, right := name[:i], name[i+1:]
		if name[i]|0x20 == 'v' && r.isAtom(left) && r.isAtom(right) ||
			name[i] == 'v' && startsUpper(left) && startsUpper(right) && !strings.Contains(right, "v") && (r.isAtom(left) || r.isAtom(right)) {
			return []string{left, right}
		}
	}
	for _, sign := range [...]string{"V", "v"} {
		parts := strings.Split(name, sign)
		if len(parts) < 2 || slices.ContainsFunc(parts, func(part string) bool { return !isLetterName(part) && !r.isAtom(part) }) {
			continue
		}
		// Words such as eve, avg and Ivy begin with a vowel, and keep to one letter case after it.
		wordLike := strings.ContainsRune("aeiouAEIOU", rune(name[0])) && sign == "v" && !startsUpper(parts[1])
		if slices.ContainsFunc(parts, r.isAtom) && (!wordLike || name[0] == 'a' && name != "avg") || !wordLike && isLetterName(parts[0]) {
			return parts
		}
	}
	return nil
}

// polishReading is a name read as a formula in Łukasiewicz's prefix notation. It has no operators if the name is none.
type polishReading struct {
	text      string
	operators int
	atoms     []string
}

// polishOperators end in Sheffer's stroke, possibility and necessity, which are too rare to be suspected on their own.
const polishOperators = "CKAEN" + "DML"

func readPolish(name string) polishReading {
	if strings.IndexByte(polishOperators, name[0]) < 0 || len(name) > longestSuspect {
		return polishReading{}
	}
	var reading polishReading
	var stack []string
	for end, i := len(name), len(name)-1; i >= 0; i-- {
		top := len(stack) - 1
		switch c, operator := name[i], strings.IndexByte(polishOperators, name[i]); {
		case isDigit(c) || c == '_':
			continue
		case 'a' <= c && c <= 'z':
			stack, reading.atoms = append(stack, name[i:end]), append(reading.atoms, name[i:end])
		case operator < 0 || end > i+1 || top < 0 || top < 1 && !strings.ContainsRune("NML", rune(c)):
			return polishReading{}
		case c == 'N':
			stack[top], reading.operators = "-"+stack[top], reading.operators+1
		case c == 'M':
			stack[top], reading.operators = "("+stack[top]+" > 0)", reading.operators+1
		case c == 'L':
			stack[top], reading.operators = "delta("+stack[top]+")", reading.operators+1
		case c == 'D':
			stack[top-1] = "-(" + stack[top] + " && " + stack[top-1] + ")"
			stack, reading.operators = stack[:top], reading.operators+1
		default:
			stack[top-1] = "(" + stack[top] + [...]string{" -> ", " && ", " || ", " <-> "}[operator] + stack[top-1] + ")"
			stack, reading.operators = stack[:top], reading.operators+1
		}
		end = i
	}
	if len(stack) != 1 || strings.ContainsAny(name, "DML") && (reading.operators < 2 || !reading.hasUsualLetters()) {
		return polishReading{}
	}
	if reading.text = stack[0]; reading.text[0] == '(' {
		reading.text = reading.text[1 : len(reading.text)-1]
	}
	return reading
}

// hasUsualLetters tells Cpq from Cat.
func (p polishReading) hasUsualLetters() bool {
	return slices.ContainsFunc([]string{"pqrs", "abc", "uvw", "xyz"}, func(run string) bool {
		return !slices.ContainsFunc(p.atoms, func(atom string) bool { return !strings.Contains(run, atom[:1]) })
	})
}

func (r *tnReader) warnOfPolish(atom suspect, reading polishReading) {
	r.src.warn(atom.start, "%s is read as one atom; if it is Polish notation, write `%s`", quote(atom.name), reading.text)
}
