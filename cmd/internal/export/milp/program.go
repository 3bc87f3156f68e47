package milp

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/tnorm-solver/tnorm/internal/text/fixedwidth"
)

// program is a mixed-integer linear program. Its first column is fixed at 1, and stands where
// readers differ on what is allowed: in an empty row, and for the objective's constant.
type program struct {
	columns   []column
	rows      []row
	objective term
	maximise  bool
}

type column struct {
	low, high float64
	integer   bool
	meaning   string // for a column that stands for an atom
}

// row says that a term is at least 0, or equal to it.
type row struct {
	term
	isEquation bool
}

func (p *program) newColumn(c column) term {
	p.columns = append(p.columns, c)
	return term{summands: []summand{{variable(len(p.columns) - 1), 1}}}
}

func (p *program) newBinary() term { return p.newColumn(column{high: 1, integer: true}) }

// interval returns the least and the greatest value that the columns' bounds allow t.
func (p *program) interval(t term) (low, high float64) {
	low, high = t.constant, t.constant
	for _, s := range t.summands {
		c := p.columns[s.variable]
		low += min(s.factor*c.low, s.factor*c.high)
		high += max(s.factor*c.low, s.factor*c.high)
	}
	return low, high
}

// require adds t ≥ 0, unless the bounds imply it.
func (p *program) require(t term) {
	if low, _ := p.interval(t); low < -noise {
		p.rows = append(p.rows, row{term: t})
	}
}

// requireIf adds t ≥ 0 for the case that a term worth 0 or 1 is 1, with the least big M.
func (p *program) requireIf(condition, t term) {
	low, _ := p.interval(t)
	p.require(t.plus(max(0, -low), condition.complement()))
}

// named returns a new column that equals t.
func (p *program) named(t term) term {
	low, high := p.interval(t)
	name := p.newColumn(column{low: low, high: high})
	p.rows = append(p.rows, row{name.minus(t), true})
	return name
}

// text returns the program in the LP format of CPLEX. Atoms' names appear in comments only.
func (p *program) text(heading ...string) string {
	var out strings.Builder
	for _, line := range heading {
		out.WriteString(`\ ` + line + "\n")
	}
	for v, c := range p.columns {
		if c.meaning != "" {
			// Some readers have a fixed buffer for a line.
			fmt.Fprintf(&out, "\\ %s: %s\n", p.name(variable(v)), fixedwidth.Shorten(c.meaning, 200))
		}
	}
	out.WriteString(map[bool]string{false: "Minimize", true: "Maximize"}[p.maximise] + "\n value:")
	p.writeSum(&out, append([]summand{{0, p.objective.constant}}, p.objective.summands...))
	out.WriteString("\nSubject To\n unit: one = 1\n")
	for i, r := range p.rows {
		fmt.Fprintf(&out, " r%d:", i+1)
		if p.writeSum(&out, r.summands); r.isConstant() {
			r.constant = -2
			out.WriteString(" one")
		}
		fmt.Fprintf(&out, " %s %s\n", map[bool]string{false: ">=", true: "="}[r.isEquation], number(-r.constant))
	}
	out.WriteString("Bounds\n")
	var integers strings.Builder
	for v, c := range p.columns {
		fmt.Fprintf(&out, " %s <= %s <= %s\n", number(c.low), p.name(variable(v)), number(c.high))
		if c.integer {
			integers.WriteString(" " + p.name(variable(v)) + "\n")
		}
	}
	if integers.Len() > 0 {
		out.WriteString("General\n" + integers.String())
	}
	return out.String() + "End\n"
}

func (p *program) writeSum(out *strings.Builder, summands []summand) {
	const perLine = 6
	for i, s := range summands {
		if i > 0 && i%perLine == 0 {
			out.WriteString("\n  ")
		}
		if s.factor < 0 {
			out.WriteString(" -")
		} else if i > 0 {
			out.WriteString(" +")
		}
		if factor := number(max(s.factor, -s.factor)); factor != "1" {
			out.WriteString(" " + factor)
		}
		out.WriteString(" " + p.name(s.variable))
	}
}

// name is x for an atom, z for a choice and y for the value of a subformula, with the column's number.
func (p *program) name(v variable) string {
	letter := "y"
	switch c := p.columns[v]; {
	case v == 0:
		return "one"
	case c.meaning != "":
		letter = "x"
	case c.integer:
		letter = "z"
	}
	return letter + strconv.Itoa(int(v))
}

func number(x float64) string {
	if -noise < x && x < noise {
		return "0"
	}
	return strconv.FormatFloat(x, 'g', 15, 64)
}
