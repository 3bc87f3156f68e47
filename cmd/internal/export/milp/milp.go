// Package milp writes a problem as a mixed-integer linear program, after Hähnle's "Many-valued
// logic and mixed integer programming": a column for each maximum, and binaries that choose its case.
//
// It takes the care that a user of such solvers would. Intervals are propagated, so a case that cannot
// occur is left out and each big M is tight. Sums and chains of maxima are flattened. A subformula that
// only has to be large, or only small, is tied to its column on that side alone, which often needs no binary.
//
// The program is in floats and has no strict inequalities, so its answers are not exact.
package milp

import (
	"context"
	"fmt"
	"io"
	"math/big"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/problem/verdict"
)

// The questions that are not a [formula.Question]: one program finds one bound.
const (
	Lower = "lower"
	Upper = "upper"
)

// defaultMargin stands in for "greater than 0". Solvers take a binary that is off by 10⁻⁶ for whole, so it has to be well above that.
const defaultMargin = 1e-4

type encoder struct {
	program
	graph  *formula.Graph
	logic  formula.Logic
	margin float64
	// clauses are what the question requires, each a list of alternatives.
	clauses [][]condition
	// By formula:
	sides []side
	uses  []int
	terms []term
	crisp []bool
}

// Encode writes the program that asks "sat", "valid", [Lower] or [Upper]. The first two
// are feasible if there is a model or a countermodel, and the optimum of the others is the bound.
func Encode(ctx context.Context, w io.Writer, p *formula.Problem, l formula.Logic, ask string) error {
	if ask == Lower || ask == Upper {
		p = p.PlainPremises(l)
	} else {
		p = p.Plain(l, verdict.Question(ask))
	}
	if err := p.Validate(l); err != nil {
		return err
	}
	if family := l.Family(); family != formula.Lukasiewicz && family != formula.Godel && family != formula.Zadeh {
		return verdict.None(formula.Unsupported, "a mixed-integer program is for Łukasiewicz, Gödel and Zadeh logic, not for %v", l)
	}
	n := p.Graph.Len()
	e := &encoder{
		graph: p.Graph, logic: l, margin: marginOf(p, l),
		sides: make([]side, n), uses: make([]int, n), terms: make([]term, n), crisp: make([]bool, n),
	}
	e.newColumn(column{low: 1, high: 1})
	if err := e.ask(ctx, p, ask); err != nil {
		return err
	}
	purpose := fmt.Sprintf("The optimum is the %s bound in %v.", ask, l)
	if ask != Lower && ask != Upper {
		purpose = fmt.Sprintf("Feasible if there is a %s in %v.", verdict.Evidence(verdict.Question(ask)), l)
	}
	_, err := io.WriteString(w, e.text(purpose, "A strict inequality must hold by "+number(e.margin)+"."))
	return err
}

func (e *encoder) ask(ctx context.Context, p *formula.Problem, ask string) error {
	all := p.Formulas()
	premises, goals := all[:len(p.Premises)], all[len(p.Premises):]
	objectiveSide := map[string]side{Lower: notBelow, Upper: notAbove}[ask]
	switch ask {
	case formula.Sat.String():
		premises = all
	case formula.Valid.String():
		e.requireFailure(goals)
	default:
		for _, goal := range goals {
			e.use(goal, objectiveSide)
		}
	}
	e.requireTruth(premises)
	if err := e.translate(ctx); err != nil {
		return err
	}
	for _, clause := range e.clauses {
		e.addClause(clause)
	}
	if objectiveSide != 0 {
		values := []term{constant(1)}
		for _, goal := range goals {
			values = append(values, e.terms[goal])
		}
		e.objective, e.maximise = e.minimum(objectiveSide, false, values...), ask == Upper
	}
	return nil
}

// marginOf returns the step between the values of a finite logic, if no subformula can fall between them.
func marginOf(p *formula.Problem, l formula.Logic) float64 {
	if l.Values() == 0 {
		return defaultMargin
	}
	steps := big.NewRat(int64(l.Values()-1), 1)
	step := 1 / float64(l.Values()-1)
	for f, used := range p.Graph.Reachable(p.Formulas()...) {
		op, c := p.Graph.Op(formula.Formula(f)), p.Graph.Constant(formula.Formula(f)).Rat()
		if used && (op == formula.TP || op == formula.SP || op == formula.IP || op == formula.Clamp || !c.Mul(c, steps).IsInt()) {
			return min(step, defaultMargin)
		}
	}
	return step
}
