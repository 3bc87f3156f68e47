package proof_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/frontend"
	"github.com/tnorm-solver/tnorm/frontend/syntax"
	"github.com/tnorm-solver/tnorm/proof"
)

func eachTree(t *testing.T, visit func(name string, tree *proof.Tree)) {
	t.Helper()
	const problems = "a & b -> a\n\n(a -> b) v (b -> a)\n\n--a -> a\n\n(a -> b) -> (-b -> -a)\n\na v b, -a |- b\n\n1\n\n" +
		"a^2 = b^3, a < b v b = 1/2 |- a < 1\n\n(a v b) >= 0.6, (a -> b) >= 0.6, (b -> c) >= 0.7 |- (b && c) >= 0.6"
	for p, err := range syntax.Read(t.Context(), "test", strings.NewReader(problems), syntax.Options{}) {
		if err != nil {
			t.Fatal(err)
		}
		for _, l := range []formula.Logic{formula.Product, formula.Godel, formula.Zadeh} {
			for _, basic := range []bool{false, true} {
				tree, err := frontend.Explain(t.Context(), p, l, formula.Valid, frontend.Options{BasicRules: basic})
				if err == nil {
					visit(fmt.Sprintf("line %d in %v, basic rules %v", p.Line, l, basic), tree)
				} else if formula.CauseOf(err) != formula.Unsupported {
					t.Fatal(err)
				}
			}
		}
	}
}

// follow returns what a reader of the view would stumble on.
func follow(v *proof.View) error {
	branches := make([]map[int]string, len(v.Nodes))
	for i, n := range v.Nodes {
		had := map[int]string{}
		add := func(clauses []proof.Clause) {
			for _, c := range clauses {
				had[c.ID] = c.Text
			}
		}
		if i == 0 {
			add(v.Clauses)
		} else {
			had = maps.Clone(branches[n.Parent])
		}
		for k, c := range n.Assumes {
			if slices.Contains(slices.Collect(maps.Values(had)), c.Text) {
				return fmt.Errorf("node %d assumes %s again", i, c.Text)
			}
			add(n.Assumes[k : k+1])
		}
		steps := slices.Clone(n.Steps)
		if s := n.Split; s != nil {
			steps = append(steps, proof.Step{Rule: s.Rule, Uses: s.Uses, Removes: s.Removes})
		}
		for _, s := range steps {
			if slices.ContainsFunc(append([]int{s.Removes}, s.Uses...), func(id int) bool { return id != 0 && had[id] == "" }) {
				return fmt.Errorf("node %d cites a clause that is not shown: %+v", i, s)
			}
			if !slices.ContainsFunc(v.Legend, func(r proof.Rule) bool { return r.Number == s.Rule }) {
				return fmt.Errorf("rule %s is not in the legend", s.Rule)
			}
			add(s.Adds)
		}
		if branches[i] = had; (n.Status == proof.Closed) != slices.Contains(slices.Collect(maps.Values(had)), proof.Empty) {
			return fmt.Errorf("node %d is %s", i, n.Status)
		}
	}
	return nil
}

func TestViewsCanBeFollowed(t *testing.T) {
	unneeded := 0
	eachTree(t, func(name string, tree *proof.Tree) {
		for _, view := range []func() (*proof.View, error){tree.View, tree.Needed} {
			v, err := view()
			if err == nil {
				err = follow(v)
			}
			if err != nil {
				t.Fatalf("%s: %v", name, err)
			}
			if open := slices.ContainsFunc(v.Nodes, func(n proof.Node) bool { return n.Status == proof.Open }); open == tree.Holds {
				t.Errorf("%s: the view has lost its verdict", name)
			}
			unneeded += v.Unneeded
		}
	})
	if unneeded == 0 {
		t.Error("no step was left out")
	}
}

func TestNeededSkipsASplitThatNoContradictionUses(t *testing.T) {
	clause := func(id int, text string) []proof.Clause { return []proof.Clause{{ID: id, Text: text}} }
	steps := []proof.Step{{Rule: "38", Uses: []int{3, 1}, Adds: clause(4, "b < a")}, {Rule: "37", Uses: []int{1}, Adds: clause(5, proof.Empty)}}
	tree := &proof.Tree{
		ClauseForm: proof.ClauseForm{Clauses: append(clause(1, "a < a"), clause(2, "b < a || b = a")...)},
		Nodes: []proof.Node{
			{Parent: -1, Status: proof.Branches, Split: &proof.Split{Rule: "56", Removes: 2}},
			{Assumes: clause(3, "b < a"), Steps: steps, Status: proof.Closed},
			{Assumes: clause(3, "b = a"), Steps: steps, Status: proof.Closed},
		},
	}
	v, err := tree.Needed()
	if err != nil || v.Size() != (proof.Size{Nodes: 1, Steps: 1}) || v.Unneeded != 4 || len(v.Clauses) != 1 || len(v.Legend) != 1 {
		t.Errorf("got %+v, %v", v, err)
	}
}
