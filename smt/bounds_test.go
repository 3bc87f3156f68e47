package smt_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/problem/random"
	"github.com/tnorm-solver/tnorm/smt"
)

// bounds reads an interval such as "(0, 1/2]", in which a square bracket is attained, or "none".
func bounds(t *testing.T, interval string) formula.Bounds {
	t.Helper()
	if interval == "none" {
		return formula.Bounds{Lower: formula.Bound{Value: formula.Fraction(1, 1)}}
	}
	lowText, highText, _ := strings.Cut(interval[1:len(interval)-1], ",")
	low, errLow := formula.ParseValue(lowText)
	high, errHigh := formula.ParseValue(highText)
	if err := errors.Join(errLow, errHigh); err != nil {
		t.Fatal(err)
	}
	return formula.Bounds{Consistent: true,
		Lower: formula.Bound{Value: low, Attained: interval[0] == '['},
		Upper: formula.Bound{Value: high, Attained: strings.HasSuffix(interval, "]")}}
}

func isRefutation(err error) bool {
	var refuted *smt.RefutedError
	return errors.As(err, &refuted)
}

func TestOnlyTheRightBoundsAreConfirmed(t *testing.T) {
	e := engine(t, "z3", "")
	for _, c := range []struct {
		logic, problem, right string
		wrong                 []string
	}{
		{"Z", "p || -p", "[1/2, 1]", []string{"(1/2, 1]", "[1/2, 1)", "[0.49, 1]", "[0.51, 1]", "none", "[1/2, 2]"}},
		{"L", "a > 1/3, a < 3/4 |- a & a, a", "[0, 1/2)", []string{"[0, 1/2]", "(0, 1/2)", "[0, 0.49)"}},
		{"L", "a > 1e-90, a < 1 |- a", "(1e-90, 1)", []string{"(0, 1)", "[1e-90, 1)", "(2e-90, 1)"}},
		// The closure of the premises has a = 0, but no model is near it.
		{"L", "(a > 1/2) || (a < 0) || (a > b && b > a) |- a", "(1/2, 1]", []string{"(0, 1]", "(1/4, 1]"}},
		// At the limit a = 1/2 the goal jumps to 1.
		{"G", "a < 1/2 |- 1/2 -> a", "[0, 1/2)", []string{"[0, 1)", "[0, 1/2]"}},
		{"G", "a < b, b < a |- a", "none", []string{"[0, 1]", "(0, 1)", "[1, 0]"}},
		{"L5", "a > 1/3 |- a", "[1/2, 1]", []string{"(1/3, 1]", "(1/4, 1]", "[1/3, 1]"}},
		{"L101", "a > 1/3 |- a", "[0.34, 1]", []string{"(1/3, 1]", "[0.33, 1]"}},
		{"P", "0 < a, a < b |- b -> a & a", "(0, 1)", []string{"[0, 1)", "(0, 1]", "(1/1000, 1)", "(0, 1/2)"}},
		{"P", "a & a = a, 0 < a |- a", "[1, 1]", []string{"(0, 1]", "[0, 1]"}},
		{"P", "a & a >= 1/2 |- a", "[(1/2)^(1/2), 1]", []string{"((1/2)^(1/2), 1]", "[0.7071, 1]", "[0.7072, 1]", "[(1/3)^(1/2), 1]"}},
		{"P", "a^3 > 1/2, a^2 < 3/4 |- a", "((1/2)^(1/3), (3/4)^(1/2))", []string{"((1/2)^(1/2), (3/4)^(1/2))", "((1/2)^(1/3), 0.8661)", "(0, (3/4)^(1/2))"}},
		{"P", "0 < a, a < 1/2 |- a & a", "(0, 1/4)", []string{"[0, 1/4)", "(0, 1/3)"}},
		// With a = b = 0 at the limit, b/a could be anything.
		{"P", "0 < b, b < a, a & 1/2 < b |- a -> b", "(1/2, 1)", []string{"(0, 1)", "(1/4, 1)"}},
	} {
		p, l := parse(t, c.problem), logic(t, c.logic)
		if err := e.ConfirmBounds(t.Context(), p, l, bounds(t, c.right)); err != nil {
			t.Errorf("%s: %s is not confirmed: %v", c.problem, c.right, err)
		}
		for _, wrong := range c.wrong {
			if err := e.ConfirmBounds(t.Context(), p, l, bounds(t, wrong)); !isRefutation(err) {
				t.Errorf("%s: %s is not refuted: %v", c.problem, wrong, err)
			}
		}
	}
}

func TestTheBoundsOfATruthTableAreConfirmed(t *testing.T) {
	e, l := engine(t, "z3", ""), logic(t, "L4")
	for k := range 25 {
		p := random.Problem(5, k, random.Options{Logic: l, Size: 1})
		b := bounds(t, "none")
		for valuation := range grid(p, l.Values()) {
			if v, err := p.GoalValue(t.Context(), l, valuation); err == nil {
				if !b.Consistent || v.Cmp(b.Lower.Value) < 0 {
					b.Lower = formula.Bound{Value: v, Attained: true, Witness: valuation}
				}
				if !b.Consistent || v.Cmp(b.Upper.Value) > 0 {
					b.Upper = formula.Bound{Value: v, Attained: true}
				}
				b.Consistent = true
			}
		}
		if err := e.ConfirmBounds(t.Context(), p, l, b); err != nil {
			t.Errorf("%s%+v: %v", p, b, err)
		}
	}
}

func TestAWrongWitnessIsRefuted(t *testing.T) {
	b := bounds(t, "[1/2, 1]")
	for _, value := range []formula.Value{formula.Fraction(1, 4), formula.Fraction(3, 4)} {
		b.Lower.Witness = formula.Valuation{"a": value}
		if err := engine(t, "z3", "").ConfirmBounds(t.Context(), parse(t, "a >= 1/2 |- a"), formula.Godel, b); !isRefutation(err) {
			t.Errorf("a = %v: got %v", value, err)
		}
	}
}

func TestDoubtIsNoRefutation(t *testing.T) {
	err := engine(t, "z3", "").ConfirmBounds(t.Context(), parse(t, "a < 1 |- ~(a & a)"), formula.Product, bounds(t, "(0, 1]"))
	if formula.CauseOf(err) != formula.Unsupported {
		t.Errorf("a mixture: got %v", err)
	}
	liar := command(t, `sh -c 'echo "sat ((x_a 1))"; cat > /dev/null'`)
	if err := liar.ConfirmBounds(t.Context(), parse(t, "a >= 1/2 |- a"), formula.Godel, bounds(t, "[1/2, 1]")); formula.CauseOf(err) != formula.BadEvidence {
		t.Errorf("a solver that lies: got %v", err)
	}
}
