// Package linear is exact linear arithmetic for a few dozen inequalities. It favours
// short explanations over speed, and shares nothing with the fast engine's simplex.
package linear

import (
	"strconv"

	"github.com/tnorm-solver/tnorm/internal/num/rat"
)

// Var is an unknown.
type Var int32

// Term is a multiple of an unknown.
type Term struct {
	Var   Var
	Times rat.Rat
}

// Form is a constant plus terms, which are sorted and not 0. It is never changed in place.
type Form struct {
	Constant rat.Rat
	Terms    []Term
}

// Of returns the form that is v.
func Of(v Var) Form { return Form{Terms: []Term{{v, rat.One()}}} }

// Number returns the form that is k.
func Number(k rat.Rat) Form { return Form{Constant: k} }

// Plus returns f + g.
func (f Form) Plus(g Form) Form { return f.PlusTimes(rat.One(), g) }

// Minus returns f − g.
func (f Form) Minus(g Form) Form { return f.PlusTimes(rat.Int(-1), g) }

// Times returns kf.
func (f Form) Times(k rat.Rat) Form { return Form{}.PlusTimes(k, f) }

// PlusTimes returns f + kg.
func (f Form) PlusTimes(k rat.Rat, g Form) Form {
	sum := Form{f.Constant.Add(k.Mul(g.Constant)), make([]Term, 0, len(f.Terms)+len(g.Terms))}
	own := f.Terms
	for _, t := range g.Terms {
		for ; len(own) > 0 && own[0].Var < t.Var; own = own[1:] {
			sum.Terms = append(sum.Terms, own[0])
		}
		if t.Times = k.Mul(t.Times); len(own) > 0 && own[0].Var == t.Var {
			t.Times, own = t.Times.Add(own[0].Times), own[1:]
		}
		if !t.Times.IsZero() {
			sum.Terms = append(sum.Terms, t)
		}
	}
	sum.Terms = append(sum.Terms, own...)
	return sum
}

// Coefficient returns how many times f has v.
func (f Form) Coefficient(v Var) rat.Rat {
	for _, t := range f.Terms {
		if t.Var == v {
			return t.Times
		}
	}
	return rat.Zero()
}

// Single returns the unknown that f is, if it is one.
func (f Form) Single() (Var, bool) {
	if len(f.Terms) != 1 {
		return 0, false
	}
	return f.Terms[0].Var, f.Constant.IsZero() && f.Terms[0].Times.IsOne()
}

// Key returns a text that only equal forms share.
func (f Form) Key() string {
	key := []byte(f.Constant.String())
	for _, t := range f.Terms {
		key = strconv.AppendInt(append(append(append(key, ' '), t.Times.String()...), '*'), int64(t.Var), 10)
	}
	return string(key)
}

// Equal reports whether f and g are the same form.
func (f Form) Equal(g Form) bool {
	if len(f.Terms) != len(g.Terms) || !f.Constant.Equal(g.Constant) {
		return false
	}
	for i, t := range f.Terms {
		if t.Var != g.Terms[i].Var || !t.Times.Equal(g.Terms[i].Times) {
			return false
		}
	}
	return true
}

// Row says that its form is at least 0, or above 0 if it is strict.
type Row struct {
	Form
	Strict bool
}

// Not returns the opposite of r.
func (r Row) Not() Row { return Row{r.Times(rat.Int(-1)), !r.Strict} }

// Rounded returns what r says of unknowns that are multiples of grain: for an integer n, 2n > 1 says 2n ≥ 2.
func (r Row) Rounded(grain rat.Rat) Row {
	var step rat.Rat
	for _, t := range r.Terms {
		step = rat.CommonMeasure(step, grain.Mul(t.Times))
	}
	if step.IsZero() {
		return r
	}
	steps := r.Constant.Quo(step).Floor()
	if r.Strict && steps.Mul(step).Equal(r.Constant) {
		steps = steps.Sub(rat.One())
	}
	return Row{Form: Form{steps.Mul(step), r.Terms}}
}
