package syntax

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/tnorm-solver/tnorm/formula"
)

func repeatNumbered(n int, part func(i int) string) string {
	var text strings.Builder
	for i := range n {
		text.WriteString(part(i))
	}
	return text.String()
}

func readAll(b *testing.B, text string) []*formula.Problem {
	b.Helper()
	got := readText(b, "", text, Options{})
	if len(got.errors) > 0 {
		b.Fatal(got.errors[0])
	}
	return got.problems
}

func benchmarkRead(b *testing.B, text string) {
	b.Helper()
	b.SetBytes(int64(len(text)))
	b.ReportAllocs()
	for b.Loop() {
		for _, err := range Read(b.Context(), "", strings.NewReader(text), Options{}) {
			if err != nil {
				b.Fatal(err)
			}
		}
	}
}

// BenchmarkRead gives the throughput of each reader on a few megabytes.
func BenchmarkRead(b *testing.B) {
	const lines = 50_000
	fill := func(header, pattern string) func() string { // with a random number for each ?
		dice, parts := rand.New(rand.NewPCG(1, 2)), strings.Split(pattern, "?")
		line := func(int) string {
			return parts[0] + repeatNumbered(len(parts)-1, func(i int) string { return fmt.Sprint(1+dice.IntN(999), parts[i+1]) })
		}
		return func() string { return header + repeatNumbered(lines, line) }
	}
	for _, input := range []struct {
		name string
		text func() string
	}{
		{"tn", fill("", "((x? & -x?) -> (x? || x?^2)) >= 0.?\n")},
		{"unicode", fill("", "((φ? ⊙ ¬φ?) → (φ? ∨ φ?²)) ≥ 0.?\n")},
		{"problems", fill("", "@name law ?\n(a -> b) -> ((b -> c) -> (a -> c))\n\n")},
		{"intervals", fill("", "0.25;1.0;N(TW(N(v?),TW(N(TW(v?,N(v?))),0.75)))\n")},
		{"tptp", fill("", "fof(axiom?, axiom, ( ( p? & ~ p? ) => ( p? | p? ) )).\n")},
		{"lukasol", fill("Sat\n", "f:\nUnit 1 :: Clause      :: ? -? \nUnit 2 :: Clause      :: ? \nUnit 3 :: Implication :: 1 2\n")},
		{"dimacs", fill(fmt.Sprintf("p cnf 999 %d\n", lines), "? -? ? 0\n")},
	} {
		b.Run(input.name, func(b *testing.B) { benchmarkRead(b, input.text()) })
	}
}

// shapes make a file of n connectives, or of n problems.
var shapes = []struct {
	name  string
	sizes [2]int
	text  func(n int) string
}{
	{"wide", [2]int{1e5, 1e6}, func(n int) string {
		return repeatNumbered(n/2, func(i int) string {
			return fmt.Sprintf("x%d || y%d\nx%[1]d -> y%[2]d\n", i, i%1000)
		})
	}},
	{"deep", [2]int{1e5, 1e6}, func(n int) string {
		return repeatNumbered(n, func(i int) string { return fmt.Sprintf("x%d -> ", i%1000) }) + "x0"
	}},
	{"shared", [2]int{1e5, 1e6}, func(n int) string {
		return "@let s0 = a\n" + repeatNumbered(n/2, func(i int) string { return fmt.Sprintf("@let s%d = (s%d -> b) && s%[2]d\n", i+1, i) }) + fmt.Sprint("s", n/2)
	}},
	{"problems", [2]int{1e4, 1e5}, func(n int) string { return strings.Repeat("a, a -> b |- b || c\n\n", n) }},
}

// BenchmarkGrowth runs each step at two sizes: ten times the size should cost about ten times the time and memory.
func BenchmarkGrowth(b *testing.B) {
	steps := []struct {
		name string
		run  func(*testing.B, string)
	}{{"read", benchmarkRead}, {"print", benchmarkPrint}, {"evaluate", benchmarkEvaluate}}
	for _, step := range steps {
		for _, shape := range shapes {
			for _, n := range shape.sizes {
				b.Run(fmt.Sprintf("%s/%s/%d", step.name, shape.name, n), func(b *testing.B) { step.run(b, shape.text(n)) })
			}
		}
	}
}

func benchmarkPrint(b *testing.B, text string) {
	b.Helper()
	problems := readAll(b, text)
	b.ReportAllocs()
	for b.Loop() {
		for _, p := range problems {
			_ = p.String()
		}
	}
}

func benchmarkEvaluate(b *testing.B, text string) {
	b.Helper()
	problems := readAll(b, text)
	valuation := formula.Valuation{}
	for i, name := range problems[0].Atoms() {
		valuation[name] = formula.Fraction(int64(i%7+1), 8)
	}
	b.ReportAllocs()
	for b.Loop() {
		for _, p := range problems {
			if _, err := p.Evaluate(b.Context(), formula.Lukasiewicz, valuation); err != nil {
				b.Fatal(err)
			}
		}
	}
}
