package proofs

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/frontend"
	"github.com/tnorm-solver/tnorm/internal/problem/verdict"
	"github.com/tnorm-solver/tnorm/proof"
)

// About returns the indices of the trees that claim to be about p. A lone tree is held to every problem.
func About(p *formula.Problem, trees []*proof.Tree) (own []int) {
	if len(trees) == 1 {
		return []int{0}
	}
	textsFor := map[formula.Question][]string{}
	for i, t := range trees {
		q := verdict.Question(t.Question)
		if textsFor[q] == nil {
			plain := p.Plain(formula.Godel, q) // the same in any logic that has trees
			for _, f := range plain.Formulas() {
				textsFor[q] = append(textsFor[q], plain.Graph.Format(f))
			}
		}
		texts := textsFor[q]
		if slices.Equal(t.Premises, texts[:len(p.Premises)]) && slices.Equal(t.Goals, texts[len(p.Premises):]) {
			own = append(own, i)
		}
	}
	return own
}

// Check verifies t in its own logic and for its own question, which must be among those posed, if any are.
func Check(ctx context.Context, p *formula.Problem, logics []formula.Logic, question string, t *proof.Tree) error {
	logic, err := formula.ParseLogic(t.Logic)
	if err != nil || logics != nil && !slices.Contains(logics, logic) {
		return &proof.RejectedError{Reason: fmt.Sprintf("the tree is for the logic %.40q, in which this problem is not posed; --logic overrides a problem's own", t.Logic)}
	}
	return frontend.Verify(ctx, p, logic, verdict.Question(cmp.Or(question, t.Question)), t)
}
