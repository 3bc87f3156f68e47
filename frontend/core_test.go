package frontend_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/frontend"
	"github.com/tnorm-solver/tnorm/internal/problem/edit"
	"github.com/tnorm-solver/tnorm/internal/problem/random"
)

// smallerParts returns p without each one of the things that a core may leave out.
func smallerParts(p *formula.Problem, q formula.Question) (parts []*formula.Problem) {
	if p.Signed != nil {
		var all []int
		for i := range len(p.Signed.Clauses) + len(p.Signed.Constraints) {
			all = append(all, i)
		}
		for i := range all {
			parts = append(parts, &formula.Problem{Signed: edit.SignedPart(p.Signed, slices.Concat(all[:i], all[i+1:])...)})
		}
		return parts
	}
	items, goals := p.Premises, p.Goals
	if q == formula.Sat {
		items, goals = slices.Concat(items, goals), nil
	}
	for i := range items {
		parts = append(parts, &formula.Problem{Graph: p.Graph, Premises: slices.Concat(items[:i], items[i+1:]), Goals: goals})
	}
	return parts
}

func TestACoreHasTheAnswerAndNothingToSpare(t *testing.T) {
	native := new(frontend.Solver)
	for name, c := range map[string]struct {
		solver *frontend.Solver
		logic  formula.Logic
		q      formula.Question
	}{
		"sat":               {native, formula.Godel, formula.Sat},
		"valid":             {native, formula.Lukasiewicz, formula.Valid},
		"sat by deletion":   {frontend.Checked(native), formula.Godel, formula.Sat},
		"valid by deletion": {frontend.Checked(native), formula.Product, formula.Valid},
		"signed":            {native, formula.MVL, formula.Sat},
	} {
		hasCore := func(p *formula.Problem) bool {
			result, err := native.Decide(t.Context(), p, c.logic, c.q)
			if err != nil {
				t.Fatal(err)
			}
			return result.Holds == (c.q == formula.Valid)
		}
		found := 0
		for k := range 150 {
			p := random.Problem(1, k, random.Options{Logic: c.logic, Size: 6})
			switch core, err := c.solver.Core(t.Context(), p, c.logic, c.q); {
			case !hasCore(p):
				if !errors.Is(err, frontend.ErrNoCore) {
					t.Fatalf("%s: there is no core, but the error is %v for\n%v", name, err, p)
				}
			case err != nil || !hasCore(core) || slices.ContainsFunc(smallerParts(core, c.q), hasCore):
				t.Fatalf("%s:\n%v(%v) is no minimal core of\n%v", name, core, err, p)
			default:
				found++
			}
		}
		if found < 10 {
			t.Errorf("%s: only %d problems had a core", name, found)
		}
	}
}
