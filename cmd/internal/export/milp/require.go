package milp

import "github.com/tnorm-solver/tnorm/formula"

// condition says that large − small ≥ by. A side that is [formula.None] counts as 0.
type condition struct {
	large, small formula.Formula
	by           float64
}

// demand says that a formula is worth at least so much.
type demand struct {
	formula formula.Formula
	least   float64
}

// requireTruth turns formulas that have to be 1 into clauses of conditions, so that
// the connectives at their top need no columns.
func (e *encoder) requireTruth(formulas []formula.Formula) {
	var queue []demand
	for _, f := range formulas {
		queue = append(queue, demand{f, 1})
	}
	for seen := map[demand]bool{}; len(queue) > 0; queue = queue[1:] {
		d := queue[0]
		if seen[d] || d.least <= 0 {
			continue
		}
		seen[d] = true
		op := e.meaning(d.formula)
		a, b := e.graph.Operands(d.formula)
		switch {
		case op == formula.Min, op == formula.TW && d.least == 1:
			queue = append(queue, demand{a, d.least}, demand{b, d.least})
		case op == formula.Ge && e.graph.Op(b) == formula.Const:
			queue = append(queue, demand{a, e.graph.Constant(b).Float64()})
		case op == formula.Le && e.graph.Op(a) == formula.Const:
			queue = append(queue, demand{b, e.graph.Constant(a).Float64()})
		case op == formula.Eq, op == formula.Equiv && d.least == 1 && e.logic != formula.Zadeh:
			e.requireOneOf(condition{a, b, 0})
			e.requireOneOf(condition{b, a, 0})
		default:
			var alternatives []condition
			for _, f := range e.disjuncts(d.formula) {
				alternatives = append(alternatives, e.conditionOf(demand{f, d.least}))
			}
			e.requireOneOf(alternatives...)
		}
	}
}

// conditionOf returns what makes a demand above 0 hold.
func (e *encoder) conditionOf(d demand) condition {
	a, b := e.graph.Operands(d.formula)
	switch op := e.meaning(d.formula); {
	case op == formula.Ge:
		return condition{a, b, 0}
	case op == formula.Gt:
		return condition{a, b, e.margin}
	case op == formula.Le, op == formula.IM && d.least == 1:
		return condition{b, a, 0}
	case op == formula.Lt:
		return condition{b, a, e.margin}
	case op == formula.IW:
		return condition{b, a, d.least - 1}
	}
	return condition{d.formula, formula.None, d.least}
}

// requireFailure requires that some goal is below 1.
func (e *encoder) requireFailure(goals []formula.Formula) {
	var alternatives []condition
	for _, goal := range goals {
		alternatives = append(alternatives, condition{formula.None, goal, e.margin - 1})
	}
	e.requireOneOf(alternatives...)
}

func (e *encoder) requireOneOf(alternatives ...condition) {
	for _, c := range alternatives {
		e.use(c.large, notAbove)
		e.use(c.small, notBelow)
	}
	e.clauses = append(e.clauses, alternatives)
}

// slack returns the term that is at least 0 where c holds.
func (e *encoder) slack(c condition) term {
	return e.term(c.large).minus(e.term(c.small)).shifted(-c.by)
}

// narrowAtoms makes bounds of the conditions on one atom, before any interval is derived from them.
func (e *encoder) narrowAtoms() {
	isLeaf := func(f formula.Formula) bool { return f == formula.None || e.graph.Op(f).IsLeaf() }
	for _, clause := range e.clauses {
		if len(clause) != 1 || !isLeaf(clause[0].large) || !isLeaf(clause[0].small) {
			continue
		}
		t := e.slack(clause[0])
		if _, high := e.interval(t); len(t.summands) != 1 || high < 0 {
			continue
		}
		c, edge := &e.columns[t.summands[0].variable], -t.constant/t.summands[0].factor
		switch {
		case c.integer: // solvers round the row themselves
		case t.summands[0].factor > 0:
			c.low = max(c.low, edge)
		default:
			c.high = min(c.high, edge)
		}
	}
}

func (e *encoder) addClause(clause []condition) {
	var possible []term
	for _, c := range clause {
		t := e.slack(c)
		if low, high := e.interval(t); low >= -noise {
			return
		} else if high >= -noise {
			possible = append(possible, t)
		}
	}
	e.requireSome(possible)
}

// requireSome requires that one of the terms is at least 0.
func (e *encoder) requireSome(terms []term) {
	switch len(terms) {
	case 1:
		e.require(terms[0])
	case 2:
		first := e.newBinary()
		e.requireIf(first, terms[0])
		e.requireIf(first.complement(), terms[1])
	default:
		chosen := make([]term, len(terms))
		for i, t := range terms {
			chosen[i] = e.newBinary()
			e.requireIf(chosen[i], t)
		}
		e.require(sum(chosen).shifted(-1))
	}
}
