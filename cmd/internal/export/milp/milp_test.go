package milp

import (
	"bytes"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/frontend"
	"github.com/tnorm-solver/tnorm/frontend/syntax"
	"github.com/tnorm-solver/tnorm/internal/problem/random"
	"github.com/tnorm-solver/tnorm/internal/test/testenv"
)

var cases = flag.Int("cases", 24, "random problems in each logic")

func encoded(t *testing.T, p *formula.Problem, l formula.Logic, ask string) string {
	t.Helper()
	var text bytes.Buffer
	if err := Encode(t.Context(), &text, p, l, ask); err != nil {
		t.Fatalf("%v in %v: %v", p, l, err)
	}
	return text.String()
}

func parsed(t *testing.T, text string) *formula.Problem {
	t.Helper()
	p, err := syntax.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// optimum returns what Cbc makes of a program, and NaN if it is infeasible.
func optimum(t *testing.T, program string) float64 {
	t.Helper()
	path := filepath.Join(t.TempDir(), "program.lp")
	if err := os.WriteFile(path, []byte(program), 0o600); err != nil {
		t.Fatal(err)
	}
	out, err := exec.CommandContext(t.Context(), testenv.Need(t, "cbc"), path, "solve").Output()
	if err != nil {
		t.Fatal(err)
	}
	value, feasible, ok := Cbc.Read(out)
	if !ok {
		t.Fatalf("%s\nfor\n%s", out, program)
	}
	if !feasible {
		return math.NaN()
	}
	return value
}

func hasFineConstant(p *formula.Problem) bool {
	for f := range formula.Formula(p.Graph.Len()) {
		if p.Graph.Constant(f).Rat().Denom().BitLen() > 8 {
			return true
		}
	}
	return false
}

func TestProgramsHaveTheExactAnswers(t *testing.T) {
	var solver frontend.Solver
	for _, name := range []string{"L", "G", "Z", "L4", "G3", "boolean"} {
		logic, _ := formula.ParseLogic(name)
		for k := range *cases {
			p := random.Problem(1, k, random.Options{Logic: logic, Mixing: random.Linear, Size: 3})
			if k%3 == 0 {
				p = random.WithClamps(random.Source(1, k), p)
			}
			ask := [...]string{"sat", "valid", Lower, Upper}[k%4]
			if hasFineConstant(p) || Encode(t.Context(), io.Discard, p, logic, ask) != nil && strings.Contains(p.String(), "P(") {
				continue // the margin blurs it, or it is not linear
			}
			program := encoded(t, p, logic, ask)
			got, want := optimum(t, program), math.NaN()
			if k%4 < 2 {
				if r, err := solver.Decide(t.Context(), p, logic, formula.Question(k%4)); err != nil || r.Valuation != nil {
					want = 0
				}
			} else if b, err := solver.Bounds(t.Context(), p, logic); err != nil || b.Consistent {
				want = map[string]formula.Bound{Lower: b.Lower, Upper: b.Upper}[ask].Value.Float64()
			}
			if math.IsNaN(got) != math.IsNaN(want) || math.Abs(got-want) > 50*defaultMargin {
				t.Errorf("case %d, %s in %v: got %v, want %v\n%v\n%s", k, ask, logic, got, want, p, program)
			}
		}
	}
}

func TestBinariesAreSpentOnlyOnCasesThatMatter(t *testing.T) {
	for problem, want := range map[string]int{
		"a >= 3/4, (a -> b) >= 2/3 |- b":            0,
		"TP(1/3, a) + TP(2/3, -b)":                  0, // the sum cannot pass 1
		"a & b & c & d":                             0, // a maximum that has to be small
		"a + b + c + d":                             1,
		"a >= 1/2, b <= 1/4 |- a && b":              0,
		"a < b || b < c |- a":                       1,
		"(a || b || c || d) >= 1/2 |- a":            4,
		"-((-((TP(1/2, a) + TP(1/2, b)) & 0.6))^4)": 1,
	} {
		program := encoded(t, parsed(t, problem), formula.Lukasiewicz, Lower)
		if got := len(regexp.MustCompile(`<= z\d+ <=`).FindAllString(program, -1)); got != want {
			t.Errorf("%s has %d binaries, want %d:\n%s", problem, got, want, program)
		}
	}
}

func TestNamesStayText(t *testing.T) {
	g := new(formula.Graph)
	var premises []formula.Formula
	for _, name := range []string{"a\nEnd", "b\rBounds", "free", "e1", `\`, "é: x <= 0", strings.Repeat("語", 5000)} {
		premises = append(premises, g.Binary(formula.Le, g.Atom(name), g.Const(formula.Fraction(1, 4))))
	}
	program := encoded(t, formula.NewProblem(g, premises, g.Atom("a\nEnd")), formula.Godel, Upper)
	if got := optimum(t, program); got != 0.25 {
		t.Errorf("the upper bound is %v:\n%s", got, program)
	}
}

func TestNestedSumsStayLinearInSize(t *testing.T) {
	size := func(n int) int {
		text := strings.Repeat("TP(0.999, ", n) + "x"
		for i := range n {
			text += fmt.Sprintf(") + TP(0.001, x%d)", i)
		}
		return len(encoded(t, parsed(t, text), formula.Lukasiewicz, Upper))
	}
	if small, large := size(200), size(2000); large > 12*small {
		t.Errorf("%d bytes, and for ten times the formula %d", small, large)
	}
}

func TestWhatIsNotLinearIsRefused(t *testing.T) {
	for text, logic := range map[string]formula.Logic{"a & b": formula.Product, "TP(a, b)": formula.Lukasiewicz, "IP(a, 1/2) < 1": formula.Godel, "a": formula.NM} {
		if err := Encode(t.Context(), new(bytes.Buffer), parsed(t, text), logic, "sat"); formula.CauseOf(err) != formula.Unsupported {
			t.Errorf("%s in %v: %v", text, logic, err)
		}
	}
}
