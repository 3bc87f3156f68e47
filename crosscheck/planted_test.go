package crosscheck_test

import (
	"context"
	"fmt"
	"math"
	"testing"
	"time"

	"github.com/tnorm-solver/tnorm/crosscheck"
	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/problem/edit"
)

type plantedBug struct {
	name, logic string
	suspect
}

func plantedBugs() []plantedBug {
	type node = formula.Formula
	return []plantedBug{
		{"< read as <=", "L", confusing(formula.Lt, formula.Le)},
		{">= read as >", "G", confusing(formula.Ge, formula.Gt)},
		{"!= read as <", "Z", confusing(formula.Ne, formula.Lt)},
		{"<-> one way only", "P", confusing(formula.Equiv, formula.Implies)},
		{"& read as minimum", "L", confusing(formula.Conj, formula.Min)},
		{"Gödel's negation involutive", "G", confusing(formula.Neg, formula.Involution)},
		{"Zadeh's implication a residuum", "Z", confusing(formula.Implies, formula.IM)},
		{"Goguen's implication Gödel's", "P", confusing(formula.Implies, formula.IM)},
		{"0 -> 0 worth 0", "P", misreading(formula.Implies, func(d *edit.Draft, f, a, b node) node {
			return d.Binary(formula.Min, d.WithOperands(f, a, b), d.Binary(formula.Gt, d.Binary(formula.Max, a, b), d.Const(formula.Value{})))
		})},
		{"Δ read as double negation", "G", misreading(formula.Delta, func(d *edit.Draft, _, a, _ node) node {
			return d.Unary(formula.NP, d.Unary(formula.NP, a))
		})},
		{"constants rounded to four places", "L", misreading(formula.Const, func(d *edit.Draft, f, _, _ node) node {
			return d.Const(formula.Fraction(int64(math.Round(d.Constant(f).Float64()*1e4)), 1e4))
		})},
		{"exponent off by one in Π", "P", exponentOffByOne()},
		{"exponent off by one in Ł", "L", exponentOffByOne()},
		{"last premise lost", "G", editing(func(d *edit.Draft) { d.Premises = d.Premises[:max(0, len(d.Premises)-1)] })},
		{"finite logic taken as infinite", "L3", suspect{misread: func(_ context.Context, p *formula.Problem, l formula.Logic) (*formula.Problem, formula.Logic) {
			return p, l.Family()
		}}},
		{"linear bound off by one", "mvl", suspect{misread: func(_ context.Context, p *formula.Problem, l formula.Logic) (*formula.Problem, formula.Logic) {
			s := edit.CloneSigned(p.Signed)
			for i, c := range s.Constraints {
				if c.Relation == formula.Le && len(c.Terms) > 1 {
					s.Constraints[i].Bound++
				}
			}
			return &formula.Problem{Signed: s}, l
		}}},
		{"crash on a negated power", "L", misreading(formula.Neg, func(d *edit.Draft, f, a, b node) node {
			if d.Op(a) == formula.Power {
				panic("not implemented")
			}
			return d.WithOperands(f, a, b)
		})},
	}
}

func exponentOffByOne() suspect {
	return misreading(formula.Power, func(d *edit.Draft, f, a, _ formula.Formula) formula.Formula { return d.Power(a, d.Exponent(f)+1) })
}

// hunt requires that a campaign finds the suspect's bug within 2,000 cases, shrinks
// it to 8 nodes, blames no other engine, and that the finding shows the fault again.
func hunt(t *testing.T, o crosscheck.Options, logic string, seed uint64) {
	t.Helper()
	const mostCases, mostNodes = 2000, 8
	checker := newChecker(t, o)
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	var smallest *crosscheck.Finding
	err := checker.Fuzz(ctx, crosscheck.Campaign{Seed: seed, Count: mostCases, Logics: []formula.Logic{logicNamed(t, logic)}}, func(c crosscheck.Case) {
		for _, f := range c.Findings {
			if f.Engine != "suspect" {
				t.Errorf("case %d: %s:\n%v", c.Number, f.Detail, f.Problem)
			}
			if smallest == nil || f.Nodes < smallest.Nodes {
				smallest = &f
			}
			if f.Nodes <= mostNodes {
				t.Logf("case %d, %d nodes: %s\n%v", c.Number, f.Nodes, f.Detail, f.Problem)
				stop()
			}
		}
	})
	switch {
	case err != nil || smallest == nil:
		t.Fatalf("nothing was found (error: %v)", err)
	case smallest.Nodes > mostNodes:
		t.Fatalf("the smallest finding has %d nodes:\n%v", smallest.Nodes, smallest.Problem)
	}
	o.Ask, o.Oracles = []crosscheck.Question{smallest.Question}, smallest.NeedsOracles()
	if report, err := newChecker(t, o).Compare(t.Context(), smallest.Problem, smallest.Logic); err != nil || len(report.Faults) == 0 {
		t.Errorf("the finding shows no fault (error: %v):\n%v", err, smallest.Problem)
	}
}

func TestPlantedBugsAreFoundAndShrunk(t *testing.T) {
	for _, bug := range plantedBugs() {
		for seed := range uint64(4) {
			bug.mute = seed%2 == 1
			t.Run(fmt.Sprintf("%s, seed %d", bug.name, seed), func(t *testing.T) {
				hunt(t, against(bug.suspect, crosscheck.Sat, crosscheck.Valid), bug.logic, seed)
			})
		}
	}
}

func TestWrongModelIsFoundAndShrunk(t *testing.T) {
	rounding := suspect{misreport: func(r *formula.Result) error {
		for atom, v := range r.Valuation {
			r.Valuation[atom] = formula.Fraction(int64(math.Round(v.Float64()*1e6)), 1e6)
		}
		return nil
	}}
	hunt(t, against(rounding), "P", 1)
}

func TestWrongBoundsAreFoundAndShrunk(t *testing.T) {
	hunt(t, against(suspect{misbound: func(b *formula.Bounds) { b.Upper.Attained = b.Consistent }}, crosscheck.Bounds), "L", 1)
	hunt(t, against(suspect{misbound: func(b *formula.Bounds) { b.Lower = b.Upper }}, crosscheck.Bounds), "G", 1)
}

func TestTimeoutsAreShrunkOnRequest(t *testing.T) {
	o := crosscheck.Options{Engines: []string{"cdcl"}, Extra: []formula.Engine{timingOut{suspect{}}}, Timeout: time.Minute, TimeoutsAreFaults: true}
	hunt(t, o, "G", 1)
}

// timingOut reports a time-out on each problem with Δ, without taking the time.
type timingOut struct{ formula.Engine }

func (e timingOut) Decide(ctx context.Context, p *formula.Problem, l formula.Logic, q formula.Question) (formula.Result, error) {
	for f := range formula.Formula(p.Graph.Len()) {
		if p.Graph.Op(f) == formula.Delta {
			return formula.Result{}, context.DeadlineExceeded
		}
	}
	return e.Engine.Decide(ctx, p, l, q)
}

// With dpll, which has no calculus for Ł, as its only company, a suspect can only be caught by the oracles.
func TestOraclesNeedNoSecondEngine(t *testing.T) {
	for name, s := range map[string]suspect{
		"classical countermodel": confusing(formula.Lt, formula.Le),
		"order of premises":      editing(func(d *edit.Draft) { d.Premises = d.Premises[:min(1, len(d.Premises))] }),
		"substitution": misreading(formula.Neg, func(d *edit.Draft, f, a, b formula.Formula) formula.Formula {
			if d.Op(a) == formula.Atom {
				return d.WithOperands(f, a, b)
			}
			return d.Unary(formula.NP, a)
		}),
	} {
		t.Run(name, func(t *testing.T) {
			o := crosscheck.Options{Engines: []string{"dpll"}, Extra: []formula.Engine{muted(s)}, Ask: []crosscheck.Question{crosscheck.Sat, crosscheck.Valid}}
			hunt(t, o, "L", 1)
		})
	}
}
