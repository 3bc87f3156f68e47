// Package proof holds the trees that the DPLL procedures build, and proofs by [Cases], and writes them
// as text, JSON, Graphviz DOT and LaTeX. It applies no rule: the packages
// product/dpll, godel/dpll and zadeh/dpll make trees, and the packages named
// check beside them decide whether a tree proves what it claims.
//
// A branch holds a theory, a set of numbered clauses. It starts as the clause
// form of the problem, each [Step] removes a clause, adds some, or both, and a
// [Split] opens a child for each case. Clauses are numbered in the order in which
// their branch gets them, so two branches may use one number for different clauses.
package proof

import "github.com/tnorm-solver/tnorm/formula"

// Format and Version open every tree that this package writes and reads.
const (
	Format  = "tnorm-proof"
	Version = 1
)

// Empty is the text of the empty clause, which closes a branch.
const Empty = "□"

// Claim is a question about a problem, with its answer.
type Claim struct {
	Logic    string   `json:"logic"`
	Question string   `json:"question"`
	Premises []string `json:"premises"`
	Goals    []string `json:"goals"`
	// Holds is true for satisfiable and for valid.
	Holds bool `json:"holds"`
	// Valuation is the model or countermodel, if the answer has one.
	Valuation formula.Valuation `json:"valuation,omitzero"`
}

// Tree is a run of a DPLL procedure.
type Tree struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	Claim
	ClauseForm
	// Nodes are in depth-first order, the root first. They refer to their
	// parents by index, so the depth of a tree is not the depth of its JSON.
	Nodes []Node `json:"nodes"`
	// Unrecorded is the end of a search that outgrew what a Tree may hold. Such
	// a tree can be shown, but is no proof and is not written as JSON.
	Unrecorded Size `json:"-"`
}

// Size counts the nodes and the rule applications of a tree or a part of one.
type Size struct{ Nodes, Steps int }

// ClauseForm is the theory at the root. It is satisfiable exactly if the problem
// has a model, or a countermodel when the question is validity.
type ClauseForm struct {
	// Translation names how the clauses were made.
	Translation string       `json:"translation"`
	Definitions []Definition `json:"definitions,omitempty"`
	Clauses     []Clause     `json:"clauses"`
}

// Definition says which subformula an auxiliary atom stands for.
type Definition struct {
	Atom    string `json:"atom"`
	Formula string `json:"formula"`
}

// Clause is a member of a theory: an order clause, or a meta proposition in
// Zadeh's logic. Its text is [Empty] or a formula in tnorm's syntax.
type Clause struct {
	ID   int    `json:"id"`
	Text string `json:"text"`
}

// Status says how a node ends.
type Status string

// The ways in which a node ends.
const (
	Branches   Status = "branches"   // with a Split
	Closed     Status = "closed"     // with the empty clause
	Open       Status = "open"       // with unit clauses that have a model
	Unexplored Status = "unexplored" // a case that was not needed, since an earlier one is open
)

// Node is the part of a branch between two splits.
type Node struct {
	// Parent is an index into [Tree.Nodes], or -1 for the root.
	Parent int `json:"parent"`
	// Assumes are the clauses that this case of the parent's split adds.
	Assumes []Clause `json:"assumes,omitempty"`
	Steps   []Step   `json:"steps,omitempty"`
	Status  Status   `json:"status"`
	Split   *Split   `json:"split,omitempty"`
	// Units are the clauses that an open node is left with.
	Units []Clause `json:"units,omitempty"`
}

// Split is an application of a branching rule. Its cases are the node's children.
type Split struct {
	// Rule is the rule's number or sign in its paper.
	Rule string `json:"rule"`
	Name string `json:"name"`
	// On is the literal or atom that the rule turns on, if it has a choice.
	On string `json:"on,omitempty"`
	// Uses are the clauses that justify the step and stay in the theory.
	Uses []int `json:"uses,omitempty"`
	// Removes is the clause that leaves the theory, or 0.
	Removes int `json:"removes,omitempty"`
}

// Step is an application of a rule that does not branch. Its first fields are those of a [Split].
type Step struct {
	Rule    string   `json:"rule"`
	Name    string   `json:"name"`
	On      string   `json:"on,omitempty"`
	Uses    []int    `json:"uses,omitempty"`
	Removes int      `json:"removes,omitempty"`
	Adds    []Clause `json:"adds,omitempty"`
	// Powers, in a unit contradiction, are the literals whose product is the false literal On.
	Powers []Power `json:"powers,omitempty"`
	// Left is the number of clauses in the theory after the step.
	Left int `json:"left"`
}

// Power is a factor of a unit contradiction.
type Power struct {
	Clause int `json:"clause"`
	// Literal is that clause, or its mirror image if it is an equality.
	Literal string `json:"literal"`
	// Power is a positive integer in decimal digits. It can exceed 64 bits.
	Power string `json:"power"`
}

// Size counts the whole search, recorded or not. A split counts as a step, and an unexplored case as nothing.
func (t *Tree) Size() Size {
	size := t.Unrecorded
	for i := range t.Nodes {
		size = size.plus(t.Nodes[i].size())
	}
	return size
}

func (s Size) plus(other Size) Size { return Size{s.Nodes + other.Nodes, s.Steps + other.Steps} }

func (n *Node) size() Size {
	switch {
	case n.Status == Unexplored:
		return Size{}
	case n.Split != nil:
		return Size{1, len(n.Steps) + 1}
	}
	return Size{1, len(n.Steps)}
}
