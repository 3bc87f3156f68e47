package crosscheck_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/tnorm-solver/tnorm/crosscheck"
	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/test/testenv"
)

func fuzz(t testing.TB, o crosscheck.Options, campaign crosscheck.Campaign, observe func(crosscheck.Case)) {
	t.Helper()
	if err := newChecker(t, o).Fuzz(t.Context(), campaign, observe); err != nil {
		t.Fatal(err)
	}
}

func TestCasesDoNotDependOnJobsOrShards(t *testing.T) {
	run := func(campaign crosscheck.Campaign) (cases, findings []string) {
		campaign.Seed, campaign.Count, campaign.Logics = 5, 200, []formula.Logic{formula.Godel, formula.Lukasiewicz}
		fuzz(t, against(confusing(formula.Lt, formula.Le)), campaign, func(c crosscheck.Case) {
			cases = append(cases, fmt.Sprintf("%03d %v %v", c.Number, c.Question, c.Problem))
			for _, f := range c.Findings {
				findings = append(findings, fmt.Sprint(f.Number, f.Problem))
			}
		})
		return cases, findings
	}
	cases, findings := run(crosscheck.Campaign{})
	if len(cases) != 200 || len(findings) == 0 {
		t.Fatalf("%d cases and %d findings", len(cases), len(findings))
	}
	if parallel, parallelFindings := run(crosscheck.Campaign{Jobs: 4}); !slices.Equal(parallel, cases) || !slices.Equal(parallelFindings, findings) {
		t.Error("four jobs differ from one")
	}
	var joined []string
	for shard := 1; shard <= 3; shard++ {
		part, _ := run(crosscheck.Campaign{Shard: shard, Shards: 3})
		joined = append(joined, part...)
	}
	if slices.Sort(joined); !slices.Equal(joined, cases) {
		t.Error("the shards do not add up to the campaign")
	}
}

func TestDuplicatesAreMerged(t *testing.T) {
	failing, findings := 0, 0
	fuzz(t, against(confusing(formula.Lt, formula.Le)), crosscheck.Campaign{Seed: 1, Count: 1000, Logics: []formula.Logic{formula.Godel, formula.Product}}, func(c crosscheck.Case) {
		failing += len(c.Report.Faults)
		for _, f := range c.Findings {
			findings = max(findings, f.Number)
		}
	})
	if failing < 50 || findings != 1 {
		t.Errorf("%d failing cases of one bug gave %d findings", failing, findings)
	}
}

func TestTwoBugsStayApart(t *testing.T) {
	first, second := confusing(formula.Lt, formula.Le), confusing(formula.Delta, formula.Neg)
	both := suspect{misread: func(ctx context.Context, p *formula.Problem, l formula.Logic) (*formula.Problem, formula.Logic) {
		p, l = first.misread(ctx, p, l)
		return second.misread(ctx, p, l)
	}}
	found := map[int]string{}
	fuzz(t, against(both), crosscheck.Campaign{Seed: 1, Count: 500, Logics: []formula.Logic{formula.Godel}}, func(c crosscheck.Case) {
		for _, f := range c.Findings {
			found[f.Number] = f.Problem.String()
		}
	})
	if len(found) != 2 {
		t.Errorf("findings: %v", found)
	}
}

// Uniformly random formulas are nearly all satisfiable and invalid.
func TestEachVerdictHasItsShare(t *testing.T) {
	const count = 600
	for _, logic := range []string{"P", "G", "L", "Z", "L5", "mvl"} {
		shares := map[string]int{}
		o := crosscheck.Options{Engines: []string{"cdcl"}, Ask: []crosscheck.Question{crosscheck.Sat, crosscheck.Valid}}
		fuzz(t, o, crosscheck.Campaign{Seed: 1, Count: count, Logics: []formula.Logic{logicNamed(t, logic)}}, func(c crosscheck.Case) {
			shares[c.Report.Answers[0].Verdict()]++
		})
		for _, verdict := range []string{"sat", "unsat", "valid", "invalid"} {
			if shares[verdict] < count/10 && (logic != "mvl" || verdict == "sat" || verdict == "unsat") {
				t.Errorf("%s: the shares are %v", logic, shares)
			}
		}
	}
}

func TestShrinkingBringsInNothingThatWasLeftOut(t *testing.T) {
	campaign := crosscheck.Campaign{Seed: 1, Count: 300, Logics: []formula.Logic{formula.Lukasiewicz}, Without: []string{"constants", "comparisons", "premises"}}
	findings := 0
	fuzz(t, against(confusing(formula.Conj, formula.Min)), campaign, func(c crosscheck.Case) {
		problems := []*formula.Problem{c.Problem}
		for _, f := range c.Findings {
			problems, findings = append(problems, f.Problem), findings+1
		}
		for _, p := range problems {
			for f := range formula.Formula(p.Graph.Len()) {
				if v := p.Graph.Constant(f); p.Graph.Op(f).IsComparison() || !v.IsZero() && !v.IsOne() || len(p.Premises) > 0 {
					t.Fatalf("case %d:\n%v", c.Number, p)
				}
			}
		}
	})
	if findings == 0 {
		t.Error("nothing was found")
	}
}

// BenchmarkCampaign measures cases a second on one job, generation and oracles included.
func BenchmarkCampaign(b *testing.B) {
	for _, pair := range [][2]string{{"z3", "lukasiewicz"}, {"z3", "godel"}, {"dpll", "godel"}, {"dpll", "product"}} {
		b.Run(pair[0]+"/"+pair[1], func(b *testing.B) {
			if pair[0] == "z3" {
				testenv.Need(b, "z3")
			}
			campaign := crosscheck.Campaign{Seed: 1, Count: b.N, Logics: []formula.Logic{logicNamed(b, pair[1])}}
			fuzz(b, crosscheck.Options{Engines: []string{"cdcl", pair[0]}}, campaign, func(c crosscheck.Case) { requireNoFinding(b, c) })
			b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "cases/s")
		})
	}
}

func BenchmarkCertifiedCampaign(b *testing.B) {
	campaign := crosscheck.Campaign{Seed: 1, Count: b.N, Logics: certifiedLogics(b)}
	fuzz(b, certifying(crosscheck.Options{Engines: []string{"cdcl"}}), campaign, func(c crosscheck.Case) { requireNoFinding(b, c) })
	b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "cases/s")
}

func TestRandomSums(t *testing.T) {
	sums, atSeams := map[formula.Logic]bool{}, 0
	campaign := crosscheck.Campaign{Seed: 1, Count: 200, Logics: []formula.Logic{formula.BL}, RandomSums: true}
	fuzz(t, crosscheck.Options{Engines: []string{"cdcl"}}, campaign, func(c crosscheck.Case) {
		pieces := c.Logic.Pieces()
		if pieces == nil {
			if c.Logic != formula.BL || c.Question == crosscheck.Bounds {
				t.Errorf("case %d asks for %v in %v", c.Number, c.Question, c.Logic)
			}
			return
		}
		sums[c.Logic] = true
		for f := range formula.Formula(c.Problem.Graph.Len()) {
			if slices.ContainsFunc(pieces[1:], func(p formula.Piece) bool { return p.Low.Cmp(c.Problem.Graph.Constant(f)) == 0 }) {
				atSeams++
				break
			}
		}
	})
	if len(sums) < 50 || atSeams < 20 {
		t.Errorf("%d different sums, and %d cases with a constant at a seam", len(sums), atSeams)
	}
}
