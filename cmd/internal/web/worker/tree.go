package worker

import (
	"context"
	"errors"
	"io"
	"strings"

	"github.com/tnorm-solver/tnorm/frontend"
	"github.com/tnorm-solver/tnorm/proof"
)

// maxShownSteps is more than anyone steps through, and few enough for a browser to lay out.
const maxShownSteps = 2000

// shownTree has no format and version, since a tree that was cut short is no proof.
type shownTree struct {
	proof.Claim
	proof.ClauseForm
	Nodes        []proof.Node `json:"nodes"`
	OmittedSteps int          `json:"omitted_steps"`
}

func answerTree(ctx context.Context, r *request, out *sender) error {
	tree, err := frontend.Explain(ctx, r.problem, r.logics[0], r.question, frontend.Options{})
	if err != nil {
		return err
	}
	start := proof.Tree{Nodes: firstSteps(tree.Nodes)}
	return out.send(shownTree{tree.Claim, tree.ClauseForm, start.Nodes, tree.Size().Steps - start.Size().Steps})
}

// firstSteps cuts a search short. The node in which it does so is left without an end.
func firstSteps(nodes []proof.Node) []proof.Node {
	left := maxShownSteps
	for i, node := range nodes {
		if len(node.Steps) > left {
			return append(nodes[:i:i], proof.Node{Parent: node.Parent, Assumes: node.Assumes, Steps: node.Steps[:max(left, 0)]})
		}
		left -= len(node.Steps) + 1
	}
	return nodes
}

func answerExplain(ctx context.Context, r *request, out *sender) error {
	write, known := map[string]func(*proof.Tree, io.Writer, proof.Fold) error{
		"":      (*proof.Tree).WriteText,
		"text":  (*proof.Tree).WriteText,
		"dot":   (*proof.Tree).WriteDOT,
		"latex": (*proof.Tree).WriteLaTeX,
		"json":  func(tree *proof.Tree, w io.Writer, _ proof.Fold) error { return tree.WriteJSON(w) },
	}[r.Format]
	if !known {
		return errors.New(`format is "text", "json", "dot" or "latex"`)
	}
	tree, err := frontend.Explain(ctx, r.problem, r.logics[0], r.question, frontend.Options{})
	if err != nil {
		return err
	}
	var file strings.Builder
	if err := write(tree, &file, proof.Fold{}); err != nil {
		return err
	}
	return out.send(text{file.String()})
}
