package frontend_test

import (
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/frontend"
	"github.com/tnorm-solver/tnorm/internal/problem/verdict"
	"github.com/tnorm-solver/tnorm/internal/test/testenv"
	"github.com/tnorm-solver/tnorm/smt"
)

func decide(b *testing.B, p *formula.Problem, l formula.Logic, q formula.Question) bool {
	var solver frontend.Solver
	result, err := solver.Decide(b.Context(), p, l, q)
	if err != nil {
		b.Fatal(err)
	}
	return result.Holds
}

func milliseconds(d time.Duration) float64 { return d.Seconds() * 1000 }

// BenchmarkTheorems reads the corpus's laws and asks both questions of each.
func BenchmarkTheorems(b *testing.B) {
	file := testenv.CorpusFiles(b, "theorems.tn")[0]
	for _, logic := range frontend.Logics(nil, nil) {
		b.Run(logic.String(), func(b *testing.B) {
			count := 0
			for b.Loop() {
				for _, p := range readFile(b, file) {
					decide(b, p, logic, formula.Sat)
					decide(b, p, logic, formula.Valid)
					count++
				}
			}
			b.ReportMetric(milliseconds(b.Elapsed())/float64(count), "ms/problem")
		})
	}
}

// BenchmarkSatisfiability reads and decides sets of the corpus, and reports the slowest file of each.
func BenchmarkSatisfiability(b *testing.B) {
	for _, set := range []string{"intervals/random/", "intervals/folksonomy/", "intervals/product/", "hard/zadeh-cnf"} {
		b.Run(filepath.Base(set), func(b *testing.B) {
			files := testenv.CorpusFiles(b, set+"*")
			var slowest time.Duration
			for b.Loop() {
				for _, file := range files {
					start := time.Now()
					p := readFile(b, file)[0]
					decide(b, p, p.Logics[0], formula.Sat)
					slowest = max(slowest, time.Since(start))
				}
			}
			b.ReportMetric(milliseconds(slowest), "ms/slowest-file")
		})
	}
}

// BenchmarkFrontier answers each file of the frontier set once, and holds the answer to the known one.
func BenchmarkFrontier(b *testing.B) {
	for _, row := range readTable(b, "frontier/answers.tsv") {
		file, question, known := row[0], row[1], row[2]
		b.Run(file, func(b *testing.B) {
			p := readFile(b, testenv.CorpusFiles(b, "frontier/"+file)[0])[0]
			for b.Loop() {
				var got string
				if question != "bounds" {
					got = strconv.FormatBool(decide(b, p, p.Logics[0], verdict.Question(question)))
				} else if bounds, err := new(frontend.Solver).Bounds(b.Context(), p, p.Logics[0]); err != nil {
					b.Fatal(err)
				} else if got = fmt.Sprintf("%v,%v", bounds.Lower.Value, bounds.Upper.Value); strings.HasPrefix(known, "≈") {
					got = fmt.Sprintf("≈%.9f,≈%.9f", bounds.Lower.Value.Float64(), bounds.Upper.Value.Float64())
				}
				if got != known {
					b.Fatalf("the answer is %s, not %s", got, known)
				}
			}
		})
	}
}

// BenchmarkWrittenOutPowers reads and proves Rothenberg's two formulas for n = 500.
func BenchmarkWrittenOutPowers(b *testing.B) {
	power := func(base string) string { return "(" + base + strings.Repeat(" & "+base, 499) + ")" }
	apart, together := "("+power("a")+" || "+power("b")+")", power("(a || b)")
	for i, text := range []string{apart + " -> " + together, together + " -> " + apart} {
		b.Run(fmt.Sprint("rothenberg-", i+1), func(b *testing.B) {
			for b.Loop() {
				if !decide(b, parse(b, text), formula.Lukasiewicz, formula.Valid) {
					b.Fatal("the formula is valid")
				}
			}
		})
	}
}

// BenchmarkBoundsOfAnAtom finds both bounds of the first atom of each satisfiable
// interval file, and reports their cost in satisfiability checks of the same file.
func BenchmarkBoundsOfAnAtom(b *testing.B) {
	var solver frontend.Solver
	var checking, bounding time.Duration
	var ratios, count float64
	for b.Loop() {
		for _, file := range testenv.CorpusFiles(b, "intervals/*/*") {
			p := readFile(b, file)[0]
			start := time.Now()
			if !decide(b, p, p.Logics[0], formula.Sat) {
				continue
			}
			check := time.Since(start)
			query := formula.NewProblem(p.Graph, p.Formulas(), p.Graph.Atom(p.Atoms()[0]))
			start = time.Now()
			if _, err := solver.Bounds(b.Context(), query, p.Logics[0]); err != nil {
				b.Fatal(err)
			}
			bound := time.Since(start)
			checking, bounding = checking+check, bounding+bound
			ratios, count = ratios+bound.Seconds()/check.Seconds(), count+1
		}
	}
	b.ReportMetric(bounding.Seconds()/checking.Seconds(), "checks/bounds-in-total")
	b.ReportMetric(ratios/count, "checks/bounds-on-average")
}

// easyProblem returns a satisfiable problem of n connectives.
func easyProblem(shape string, n int) *formula.Problem {
	g := new(formula.Graph)
	atom := func(i int) formula.Formula { return g.Atom(fmt.Sprint("x", i)) }
	goals := []formula.Formula{atom(0)}
	for i := 1; i <= n; i++ {
		switch last := goals[0]; {
		case shape == "wide":
			goals = append(goals, g.Binary(formula.Implies, atom(2*i), atom(2*i+1)))
		case shape == "deep":
			goals[0] = g.Binary(formula.Implies, atom(i), last)
		case i%2 == 0:
			goals[0] = g.Binary(formula.Min, last, g.Binary(formula.Implies, atom(i), last))
		}
	}
	// No valuation of only 0 and 1 satisfies this, so the whole problem has to be translated.
	third := g.Binary(formula.Eq, g.Atom("y"), g.Const(formula.Fraction(1, 3)))
	return formula.NewProblem(g, []formula.Formula{third}, goals...)
}

// BenchmarkGrowth reports a cost per connective, which stays level where growth is linear.
func BenchmarkGrowth(b *testing.B) {
	tasks := []struct {
		name string
		run  func(*testing.B, *formula.Problem, formula.Logic)
	}{
		{"solve", func(b *testing.B, p *formula.Problem, l formula.Logic) { decide(b, p, l, formula.Sat) }},
		{"encode", func(b *testing.B, p *formula.Problem, l formula.Logic) {
			if err := smt.Encode(io.Discard, p, l, formula.Sat, ""); err != nil {
				b.Fatal(err)
			}
		}},
	}
	for _, task := range tasks {
		for _, shape := range []string{"wide", "deep", "shared"} {
			for _, logic := range frontend.Logics(nil, nil) {
				for _, n := range []int{1e5, 1e6} {
					b.Run(fmt.Sprintf("%s/%s/%v/%d", task.name, shape, logic, n), func(b *testing.B) {
						p := easyProblem(shape, n)
						b.ReportAllocs()
						for b.Loop() {
							task.run(b, p, logic)
						}
						b.ReportMetric(float64(b.Elapsed())/float64(b.N*n), "ns/connective")
					})
				}
			}
		}
	}
}
