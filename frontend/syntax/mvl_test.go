package syntax

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/problem/random"
)

func parseMVL(ctx context.Context, text string) (*formula.Problem, error) {
	s, err := load(ctx, "", strings.NewReader(text))
	if err != nil {
		return nil, err
	}
	return readMVL(ctx, s)
}

func mvlText(t *testing.T, p *formula.Problem) string {
	t.Helper()
	var text strings.Builder
	if err := writeMVL(&text, p); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

const mvlSample = `domain 1..9              # for every variable
domain u w 0..3          # for these
x = 1 v y >= 2 v u != 2 v {1,3}:x v [2,4]:y

x + 2*y - u <= 6         # also >= and =
`

func TestMVLIsReadAsItsData(t *testing.T) {
	p, err := parseMVL(t.Context(), mvlSample)
	if err != nil {
		t.Fatal(err)
	}
	sign := func(variable int, ends ...int64) formula.SignedLiteral {
		l := formula.SignedLiteral{Variable: variable}
		for ; len(ends) > 0; ends = ends[2:] {
			l.Sign = append(l.Sign, formula.Range{Low: ends[0], High: ends[1]})
		}
		return l
	}
	small, wide := formula.Range{Low: 0, High: 3}, formula.Range{Low: 1, High: 9}
	want := &formula.Signed{
		Variables: []formula.Variable{{Name: "u", Domain: small}, {Name: "w", Domain: small}, {Name: "x", Domain: wide}, {Name: "y", Domain: wide}},
		Clauses:   []formula.SignedClause{{Line: 3, Literals: []formula.SignedLiteral{sign(2, 1, 1), sign(3, 2, 9), sign(0, 0, 1, 3, 3), sign(2, 1, 1, 3, 3), sign(3, 2, 4)}}},
		Constraints: []formula.Constraint{{Line: 5, Relation: formula.Le, Bound: 6,
			Terms: []formula.Term{{Coefficient: 1, Variable: 2}, {Coefficient: 2, Variable: 3}, {Coefficient: -1, Variable: 0}}}},
	}
	if !reflect.DeepEqual(p.Signed, want) || p.Line != 1 || p.Logics[0] != formula.MVL {
		t.Errorf("got %+v", p.Signed)
	}
}

// mvlSpellings map a statement on the domain -4..4 to how it is written.
var mvlSpellings = map[string]string{
	"x₁ + 2x₂ ≤ 6":                  "x_1 + 2*x_2 <= 6",
	"−x – 3 · y ≥ −2":               "-x - 3*y >= -2",
	"x + -2*y - -z == 0":            "x - 2*y + z = 0",
	"x + 1 < y - 2":                 "x - y <= -4",
	"3 > x":                         "-x >= -2",
	"x = y":                         "x - y = 0",
	"x >= 12":                       "x >= 12",
	"1*x = 12":                      "1*x = 12",
	"x = x + 1":                     "x - x = 1",
	"x<2∨y>2||z≠0 \\/ w=1 V u=-1":   "x <= 1 v y >= 3 v z != 0 v w = 1 v u = -1",
	"x=1v y=2":                      "x = 1 v y = 2",
	"v = 1 v v = 2 v vv = 3":        `"v" = 1 v "v" = 2 v vv = 3`,
	"x != -4 v x < -4":              "x >= -3 v {}:x",
	"{ -1, 1..3 } : x v [0..1]:y":   "{-1,1..3}:x v [0,1]:y",
	"x = 1 v # more\n  y = 2":       "x = 1 v y = 2",
	"x +\r\n y\u00a0<= 2":           "x + y <= 2",
	`"domain" + domains + true = 1`: `"domain" + domains + "true" = 1`,
}

func TestMVLSpellings(t *testing.T) {
	for statement, want := range mvlSpellings {
		p, err := parseMVL(t.Context(), statement+"\ndomain -4 .. 4")
		if err != nil {
			t.Errorf("%q: %v", statement, err)
		} else if _, got, _ := strings.Cut(mvlText(t, p), "-4..4\n"); got != want+"\n" {
			t.Errorf("%q is read as %q, want %q", statement, got, want)
		}
	}
}

func TestMVLErrors(t *testing.T) {
	const d = "domain 1..9\n"
	for _, c := range [][3]string{
		{"x = 1", "1:1", "needs a domain"},
		{"domain 5..1", "1:8", "empty"},
		{"domain 0..1000000", "1:8", "limit of 1,000,000"},
		{"domain -9223372036854775808..9223372036854775807", "1:8", "limit of 1,000,000"},
		{"domain 1-9", "1:9", "expected `..`"},
		{"domain x", "1:9", "a range"},
		{"domain 1..9 x", "1:13", "the end of the line"},
		{"domain x 1..2\ndomain y x 1..3", "2:10", "already has a domain"},
		{d + "domain 1..3", "2:1", "already has the domain 1..9"},
		{"domain x 1..2\nx + y = 3", "2:5", "`y` has no domain"},
		{d + "x = 12", "2:5", "12 is outside the domain 1..9 of `x`"},
		{d + "x = 1 v y >= 0", "2:14", "outside the domain"},
		{d + "{1, 10}:x", "2:5", "outside the domain"},
		{d + "[2,10]:x", "2:4", "outside the domain"},
		{d + "[4,2]:x", "2:2", "empty"},
		{d + "[1,2,3]:x", "2:5", "`{1,3,5}:x`"},
		{d + "{1,2} x", "2:7", "expected `:`"},
		{d + "99999999999999999999*x <= 1", "2:1", "overflows"},
		{d + "2000000000000000000*x <= 1", "2:1", "overflow"},
		{d + "1000000000000000000*x - 1000000000000000000*y = 0", "2:1", "overflow"},
		{d + "x <= 9223372036854775807 + 1", "2:28", "overflow"},
		{d + "x > 9223372036854775807", "2:1", "overflow"},
		{d + "0.5*x <= 1", "2:1", "whole numbers"},
		{d + "x + y <= 1e5", "2:10", "whole numbers"},
		{d + "x*y <= 4", "2:2", "linear"},
		{d + "x != y", "2:1", "to make x and y differ"},
		{d + "x + y <= 4 v x = 1", "2:1", "cannot be part of a clause"},
		{d + "x = 1 v x + y <= 4", "2:9", "cannot be part of a clause"},
		{d + "x = 1, y = 2", "2:6", "a line of its own"},
		{d + "1 <= x <= 4", "2:8", "a line of its own"},
		{d + "x = 1 v\n\ny = 2", "2:8", "ends early"},
		{d + "min(x, y) = 1", "2:1", "no functions"},
		{"A title\n" + d, "1:3", "a remark starts with `#`"},
		{d + "@expect valid", "2:9", "sat or unsat"},
		{d + "@logic godel", "2:8", "mvl"},
	} {
		_, err := parseMVL(t.Context(), c[0])
		if err == nil || !strings.HasPrefix(err.Error(), c[1]+": ") || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%q: got %v, want an error at %s with %q", c[0], err, c[1], c[2])
		}
	}
}

// checkMVLRoundTrip compares p with what its text reads back as, on random assignments.
func checkMVLRoundTrip(t *testing.T, p *formula.Problem, r *rand.Rand) {
	t.Helper()
	text := mvlText(t, p)
	back, err := parseMVL(t.Context(), text)
	if err != nil || back.Name != p.Name || !reflect.DeepEqual(back.Expect, p.Expect) || !reflect.DeepEqual(back.Signed.Variables, p.Signed.Variables) {
		t.Fatalf("%q reads back as %+v, %v", text, back, err)
	}
	for range 20 {
		valuation := formula.Valuation{}
		for _, v := range p.Signed.Variables {
			valuation[v.Name] = formula.Fraction(v.Domain.Low+r.Int64N(v.Domain.High-v.Domain.Low+1), 1)
		}
		before, after := p.Check(t.Context(), formula.MVL, formula.Sat, valuation), back.Check(t.Context(), formula.MVL, formula.Sat, valuation)
		if (before == nil) != (after == nil) {
			t.Fatalf("%q at %v: %v before, %v after", text, valuation, before, after)
		}
	}
}

func TestMVLRoundTrip(t *testing.T) {
	for k := range 500 {
		p := random.Problem(1, k, random.Options{Logic: formula.MVL, Size: 2, Extreme: true})
		p.Name, p.Expect = "case # \"1\"", []formula.Expectation{{Question: formula.Sat, Holds: k%2 == 0}}
		checkMVLRoundTrip(t, p, random.Source(2, k))
	}
}

func TestMVLStopsInsideALongLine(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := readMVL(ctx, &source{text: "domain 1..9\n" + strings.Repeat("x + ", 10_000) + "x = 1"}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func FuzzMVL(f *testing.F) {
	f.Add("@name a\n@expect sat\n" + mvlSample)
	for statement := range mvlSpellings {
		f.Add("domain -4..4\n" + statement)
	}
	f.Fuzz(func(t *testing.T, text string) {
		s, err := load(t.Context(), "", strings.NewReader(text))
		if err != nil {
			return
		}
		p, err := readMVL(t.Context(), s)
		if fault := (*Error)(nil); errors.As(err, &fault) && fault.Line > 0 && fault.Column > 0 {
			return
		}
		if err != nil || p.Validate(formula.MVL) != nil {
			t.Fatalf("neither a problem nor an error with a place: %v", err)
		}
		checkMVLRoundTrip(t, p, random.Source(1, 0))
	})
}
