package certificate

import (
	"bytes"
	"slices"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/num/rat"
)

// A definition names something that any valuation fixes, from what was named before.
// So it supposes nothing.

// step is what a line of a refutation made: one of the pointers is set, or else formula.
type step struct {
	formula    formula.Formula
	number     *form       // a formula's value, a cost or a maximum
	options    []option    // of a maximum
	comparison *inequality // a literal
	parts      *[]literal  // of a conjunction, a literal; sorted
	clause     *[]literal
}

// literal is the number of a step that is a comparison or a conjunction, negative for its negation.
type literal int32

// option counts towards a maximum while its guard, if it has one, holds.
type option struct {
	guard literal
	form
}

var connectives = map[string]formula.Op{
	"-": formula.Neg, "&": formula.Conj, "+": formula.Disj, "->": formula.Implies, "<->": formula.Equiv,
	"~": formula.Involution, "delta": formula.Delta, "NP": formula.NP, "&&": formula.Min, "||": formula.Max,
	"=": formula.Eq, "!=": formula.Ne, "<": formula.Lt, "<=": formula.Le, ">": formula.Gt, ">=": formula.Ge,
	"TW": formula.TW, "TP": formula.TP, "SW": formula.SW, "SP": formula.SP, "IW": formula.IW, "IP": formula.IP, "IM": formula.IM,
}

func (r *refutation) define(word []byte) step {
	s := step{formula: formula.None}
	switch string(word) {
	case "cost":
		s.number = new(r.costOf(r.formula()))
	case "level":
		s.number = new(r.placeOf(r.formula()).level)
	case "depth":
		s.number = new(r.placeOf(r.formula()).depth)
	case "log-depth":
		s.number = new(r.placeOf(r.formula()).logDepth)
	case "rung":
		s.number = new(single(aRung, int(r.formula())))
	case "max":
		s.options = r.readOptions()
		s.number = new(single(aMaximum, len(r.grainOfMaxima)))
		r.grainOfMaxima = append(r.grainOfMaxima, r.grainOfOptions(s.options))
	case "test":
		s.comparison = new(atLeast(r.form(), zero))
	case "all":
		s.parts = new(r.literals())
		slices.Sort(*s.parts)
	default:
		s.formula = r.built(r.buildFormula(word))
		s.number = new(r.valueOf(s.formula))
	}
	return s
}

func (r *refutation) buildFormula(word []byte) formula.Formula {
	switch op, isConnective := connectives[string(word)]; {
	case isConnective && op.Arity() == 1:
		return r.graph.Unary(op, r.formula())
	case isConnective:
		return r.graph.Binary(op, r.formula(), r.formula())
	case string(word) == "^":
		exponent := r.integer(r.word())
		return r.graph.Power(r.formula(), exponent)
	case string(word) == "atom":
		return r.graph.Atom(r.name())
	case string(word) != "const":
		r.reject("%.20q is no rule", word)
	}
	return r.constant(r.rational(r.word()))
}

func (r *refutation) readOptions() (options []option) {
	for first := true; first || r.accept(";"); first = false {
		var guard literal
		if r.accept("if") {
			guard = r.literal(r.word())
		}
		options = append(options, option{guard, r.form()})
	}
	return options
}

func (r *refutation) grainOfOptions(options []option) (common rat.Rat) {
	for _, o := range options {
		grain, exists := r.grain(o.terms)
		if !exists {
			return rat.Zero()
		}
		common = r.short(rat.CommonMeasure(rat.CommonMeasure(common, grain), o.constant))
	}
	return common
}

// earlier returns the step with that number.
func (r *refutation) earlier(number int) *step {
	if number < 1 || number >= len(r.steps) {
		r.reject("there is no step %d before this one", number)
	}
	return &r.steps[number]
}

func (r *refutation) formula() formula.Formula {
	f := r.earlier(r.integer(r.word())).formula
	r.require(f != formula.None, "a step that is cited as a formula is none")
	return f
}

func (r *refutation) clause() []literal {
	clause := r.earlier(r.integer(r.word())).clause
	r.require(clause != nil, "a step that is cited as a clause is none")
	return *clause
}

func (r *refutation) literal(word []byte) literal {
	n := r.integer(word)
	s := r.earlier(max(n, -n))
	r.require(s.comparison != nil || s.parts != nil, "a step that is cited as a literal is none")
	return literal(n)
}

func (r *refutation) literals() (literals []literal) {
	for r.more() {
		literals = append(literals, r.literal(r.word()))
	}
	return literals
}

// form reads a sum of words, each a fraction or a multiple k*n of the number that step n names.
func (r *refutation) form() (f form) {
	for r.more() {
		factor, cited, isMultiple := bytes.Cut(r.word(), []byte("*"))
		k, part := r.rational(factor), &one
		if isMultiple {
			part = r.earlier(r.integer(cited)).number
			r.require(part != nil, "a step that is cited as a number is none")
		}
		r.addMultiple(&f, k, *part)
	}
	return r.tidy(f)
}

// addMultiple adds k times part to a sum that nothing else refers to.
func (w *world) addMultiple(sum *form, k rat.Rat, part form) {
	sum.constant = w.short(sum.constant.Add(k.Mul(part.constant)))
	for _, t := range part.terms {
		sum.terms = append(sum.terms, term{w.short(k.Mul(t.coefficient)), t.unknown})
	}
}
