package worker

import (
	"testing"

	"github.com/tnorm-solver/tnorm/proof"
)

func TestLongSearchIsCutWithoutAFalseEnding(t *testing.T) {
	closed := func(steps int) proof.Node { return proof.Node{Steps: make([]proof.Step, steps), Status: proof.Closed} }
	if whole := firstSteps([]proof.Node{closed(maxShownSteps)}); whole[0].Status != proof.Closed {
		t.Error("a search that just fits was cut")
	}
	nodes := []proof.Node{closed(9), closed(maxShownSteps), closed(1)}
	cut := firstSteps(nodes)
	if len(cut) != 2 || len(cut[1].Steps) != maxShownSteps-10 || cut[1].Status != "" {
		t.Errorf("%d nodes are left, the last with %d steps and the status %q", len(cut), len(cut[1].Steps), cut[1].Status)
	}
	if nodes[1].Status != proof.Closed {
		t.Error("cutting changed the tree")
	}
}
