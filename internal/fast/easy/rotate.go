package easy

import (
	"context"
	"slices"

	"github.com/tnorm-solver/tnorm/formula"
)

// A valuation that breaks just one formula shows that a core needs it. Mending that formula
// often breaks just one other, and so on along a whole chain of rules, at a few steps for each.
// This is Belov and Marques-Silva's recursive model rotation, for truth degrees.

// Rotate takes a problem that has no model (or countermodel), and a valuation that would be one
// but for a single formula. It marks premises (and for Sat, goals) that cannot be left out.
func Rotate(ctx context.Context, p *formula.Problem, l formula.Logic, q formula.Question, valuation formula.Valuation, needed []bool) {
	n := newNetwork(ctx, p, l)
	if n == nil {
		return
	}
	demands := n.demands(q)
	r := rotation{point: newPoint(n, demands, valuation), seen: make([]bool, len(demands)), wasted: make([]int, len(n.nodes))}
	type turn struct {
		untried []move
		changes int
	}
	var turns []turn
	for arrived := r.isNew(); !r.failed; {
		if arrived {
			i := r.broken[0]
			if r.seen[i] = true; i < len(needed) {
				needed[i] = true
			}
			turns = append(turns, turn{r.mendings(demands[i]), len(r.changes)})
		}
		for len(turns) > 0 && len(turns[len(turns)-1].untried) == 0 {
			turns = turns[:len(turns)-1]
		}
		if len(turns) == 0 {
			return
		}
		top := &turns[len(turns)-1]
		r.undo(top.changes)
		arrived, top.untried = r.follow(top.untried[0]), top.untried[1:]
	}
}

type rotation struct {
	*point
	seen   []bool // by demand
	wasted []int  // by atom: the work of its moves that led nowhere
}

// isNew reports whether a single demand is broken, which has not been before.
func (r *rotation) isNew() bool { return len(r.broken) == 1 && !r.seen[r.broken[0]] }

// follow makes a move, and a few more that mend what it breaks. It reports whether that leads somewhere new.
func (r *rotation) follow(first move) bool {
	before, moved := r.work, make([]id, 0, 16)
	for m, found := first, r.mayMove(first.node); found; m, found = r.nextMove(moved) {
		if r.apply(m); r.isNew() {
			return true
		}
		if moved = append(moved, m.node); len(moved)+len(r.broken) > r.settings.RotationMoves {
			break
		}
	}
	for _, atom := range moved {
		r.wasted[atom] += r.work - before
	}
	return false
}

// mayMove keeps an atom that is in many formulas from being tried for each of them.
func (r *rotation) mayMove(atom id) bool { return r.wasted[atom] <= r.settings.RotationWaste }

// nextMove mends a broken demand, if possible one that was seen, by an atom that has not moved.
func (r *rotation) nextMove(moved []id) (move, bool) {
	for _, seen := range [2]bool{true, false} {
		for _, i := range r.broken {
			if r.seen[i] != seen {
				continue
			}
			for _, m := range r.mendings(r.demands[i]) {
				if r.mayMove(m.node) && !slices.Contains(moved, m.node) {
					return m, true
				}
			}
		}
	}
	return move{}, false
}
