// Package display writes problems and answers as text for people.
package display

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/console"
)

const (
	indent = "  "
	gap    = "  "
	// lineWidth is where lines are wrapped. It is fixed, so output is the same everywhere.
	lineWidth = 100
	// echoNodes is the size above which a problem is not even tried on a line.
	echoNodes = 200
)

// Heading returns the lines that open a problem's answers: where it stands, its
// name, and the problem as it was understood, or its size if it is long.
func Heading(style console.Style, p *formula.Problem) string {
	text := Sequent(p)
	if text == "" {
		text = Size(p)
	}
	heading := style.Bold(text) + "\n"
	if title := Title(p); title != "" {
		return style.Faint(title) + "\n" + heading
	}
	return heading
}

// Title returns a problem's place in its file and its name, or "" if it has neither.
func Title(p *formula.Problem) string {
	if strings.HasPrefix(p.File, "<") { // standard input, or text on the command line
		return console.Plain(p.Name)
	}
	return strings.TrimSpace(console.Plain(p.File + ":" + strconv.Itoa(p.Line) + gap + p.Name))
}

// Sequent returns the problem on one line, or "" if it is too long for that.
func Sequent(p *formula.Problem) string {
	if p.Signed != nil || p.Graph.Len() > echoNodes || len(p.Premises)+len(p.Goals) > echoNodes {
		return ""
	}
	text := joinFormulas(p.Graph, p.Goals)
	if len(p.Premises) > 0 {
		text = strings.TrimSpace(joinFormulas(p.Graph, p.Premises) + " |- " + text)
	}
	if console.Width(text) > 2*lineWidth || strings.Contains(text, "\n") {
		return ""
	}
	return console.Plain(text)
}

// Size returns how many formulas and atoms a problem has, in words.
func Size(p *formula.Problem) string {
	if s := p.Signed; s != nil {
		return Count(len(s.Variables), "variable") + ", " + Count(len(s.Clauses), "clause") + ", " + Count(len(s.Constraints), "constraint")
	}
	size := Count(len(p.Goals), "goal") + ", " + Count(len(p.Atoms()), "atom")
	if len(p.Premises) > 0 {
		return Count(len(p.Premises), "premise") + ", " + size
	}
	return size
}

// Brief returns a formula on one line, cut off if it is over so many columns wide.
func Brief(g *formula.Graph, f formula.Formula, columns int) string {
	return console.Plain(console.Shorten(g.Format(f), columns))
}

func joinFormulas(g *formula.Graph, statements []formula.Statement) string {
	texts := make([]string, len(statements))
	for i, s := range statements {
		texts[i] = g.Format(s.Formula)
	}
	return strings.Join(texts, ", ")
}

// Count returns "1 goal" or "2 goals".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}

// Value returns the exact value, with a decimal beside one whose size is hard to see.
func Value(v formula.Value) string {
	const easyFraction = len("99/100")
	text, x := v.String(), v.Float64()
	if !v.IsExact() || len(text) <= easyFraction || !strings.ContainsAny(text, "/^") || x == 0 || x == 1 {
		return text
	}
	// More digits keep a value just below 1 from looking like 1.
	for digits := 4; ; digits += 4 {
		if decimal := strconv.FormatFloat(x, 'g', digits, 64); decimal != "1" {
			return fmt.Sprintf("%s ≈ %s", text, decimal)
		}
	}
}

// Valuation returns "a = 1/2, b = 1".
func Valuation(atoms []string, valuation formula.Valuation) string {
	return strings.Join(assignments(atoms, valuation), " ")
}

// assignments returns "a = 1/2," and so on for each atom, to be joined by spaces.
func assignments(atoms []string, valuation formula.Valuation) []string {
	words := make([]string, 0, len(atoms))
	for _, atom := range atoms {
		if value, given := valuation[atom]; given {
			if len(words) > 0 {
				words[len(words)-1] += ","
			}
			words = append(words, console.Plain(formula.FormatAtom(atom))+" = "+Value(value))
		}
	}
	return words
}
