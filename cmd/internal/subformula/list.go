// Package subformula lists a problem's subformulas in space linear in its size,
// however deep or shared they are.
package subformula

import (
	"strconv"
	"strings"

	"github.com/tnorm-solver/tnorm/formula"
)

// writtenOut is the largest number of nodes, as a tree, of a subformula that is shown in full.
const writtenOut = 24

// Step is a subformula with its text. A large one refers to its operands by
// their place in the list, as in "#3 -> #7".
type Step struct {
	Formula formula.Formula
	Text    string
}

// Steps returns the subformulas of the premises and goals, operands first, and
// whether any refers to another by its number.
func Steps(p *formula.Problem) (steps []Step, numbered bool) {
	g := p.Graph
	sizes := treeSizes(g, writtenOut+1)
	number := make([]int, g.Len())
	connectives := spellings{}
	operand := func(f formula.Formula) string {
		if f == formula.None {
			return ""
		}
		if sizes[f] == 1 {
			return steps[number[f]-1].Text
		}
		return "#" + strconv.Itoa(number[f])
	}
	for i, used := range g.Reachable(p.Formulas()...) {
		if !used {
			continue
		}
		step := Step{Formula: formula.Formula(i)}
		if sizes[i] <= writtenOut {
			step.Text = g.Format(step.Formula)
		} else {
			a, b := g.Operands(step.Formula)
			step.Text, numbered = connectives.apply(g, step.Formula, operand(a), operand(b)), true
		}
		steps = append(steps, step)
		number[i] = len(steps)
	}
	return steps, numbered
}

// treeSizes returns each formula's number of nodes as a tree, counting no further than most.
func treeSizes(g *formula.Graph, most int) []int {
	sizes := make([]int, g.Len())
	for i := range sizes {
		a, b := g.Operands(formula.Formula(i))
		sizes[i] = 1
		for _, operand := range [2]formula.Formula{a, b} {
			if operand != formula.None {
				sizes[i] = min(most, sizes[i]+sizes[operand])
			}
		}
	}
	return sizes
}

// spellings holds how the printer writes each connective around the atoms x and y.
type spellings map[formula.Op]string

func (s spellings) apply(g *formula.Graph, f formula.Formula, a, b string) string {
	op := g.Op(f)
	if op == formula.Power {
		return a + "^" + strconv.Itoa(g.Exponent(f))
	}
	if s[op] == "" {
		var sample formula.Graph
		if x := sample.Atom("x"); op.Arity() == 1 {
			s[op] = sample.Format(sample.Unary(op, x))
		} else {
			s[op] = sample.Format(sample.Binary(op, x, sample.Atom("y")))
		}
	}
	before, rest, _ := strings.Cut(s[op], "x")
	between, after, _ := strings.Cut(rest, "y")
	return before + a + between + b + after
}
