package simplex

import (
	"github.com/tnorm-solver/tnorm/internal/solve/cdcl"
	"github.com/tnorm-solver/tnorm/internal/solve/invariant"
)

// Propagate asserts the new bounds and restores feasibility.
func (s *Solver) Propagate() []cdcl.Lit {
	known := len(s.changes)
	for trail := s.sat.Trail(); s.head < len(trail); s.head++ {
		if b := s.boundOf(trail[s.head]); b != none && s.bounds[b].wanted {
			if conflict := s.assert(b, int32(s.head)); conflict != nil {
				return conflict
			}
		}
	}
	if !s.onGraph {
		s.considerGraph()
	}
	if s.onGraph {
		return s.propagateOnGraph()
	}
	if s.tuning.Tighten && s.sat.AtRoot() && len(s.changes) > known {
		if conflict := s.tighten(s.changes[known:]); conflict != nil {
			return conflict
		}
	}
	if s.tuning.Imply && s.imply(s.changes[known:]) {
		return nil // the clauses go first, and the solver calls again
	}
	if s.rough == nil {
		s.considerRough()
	}
	if s.rough != nil {
		return s.repairRoughly()
	}
	return s.repair()
}

func (s *Solver) assert(b, position int32) []cdcl.Lit {
	id, side := s.bounds[b].v, b&1
	v := &s.vars[id]
	previous, opposite := v.bound[side], v.bound[1-side]
	if previous != none && s.compareBounds(b, previous) != inward(side) {
		return nil
	}
	if opposite != none && s.compareBounds(b, opposite) == inward(side) {
		return append(s.conflict[:0], s.bounds[b].lit, s.bounds[opposite].lit)
	}
	if previous == none && opposite == none {
		s.active = append(s.active, id)
	}
	s.changes = append(s.changes, change{position, b, previous})
	s.setBound(id, side, b)
	switch {
	case s.onGraph:
	case s.rough != nil:
		s.noteRoughly(b)
	case v.column == none:
		s.suspect(id)
	case s.compareBounds(b, v.at) == inward(side):
		s.move(id, b)
	}
	return nil
}

// Backtrack retracts bounds. The point stays where it is.
func (s *Solver) Backtrack(length int) {
	kept := len(s.changes)
	for ; kept > 0 && int(s.changes[kept-1].position) >= length; kept-- {
		last := s.changes[kept-1]
		v := s.bounds[last.bound].v
		s.setBound(v, last.bound&1, last.previous)
		if s.vars[v].bound == [2]int32{none, none} {
			s.active = s.active[:len(s.active)-1]
		}
	}
	if s.onGraph {
		s.backtrackGraph(kept)
	}
	s.changes, s.head = s.changes[:kept], min(s.head, length)
	s.forgetImplied(length)
}

// Complete confirms the point exactly, and splits on an integral unknown that is off its steps.
func (s *Solver) Complete() []cdcl.Lit {
	if s.onGraph {
		s.catchUp()
		if conflict := s.repair(); conflict != nil {
			return conflict
		}
	}
	if s.rough != nil && s.aim != nil {
		s.climbRoughly(s.aim.objective, s.aim.side)
	}
	if conflict := s.exactly(s.repairExactly); conflict != nil || s.sat.Interrupted() {
		return conflict
	}
	if invariant.Checked {
		s.checkTableau()
	}
	return s.branch()
}

// Phase picks the side of an atom that the current point is on, which takes no pivot.
func (s *Solver) Phase(saved cdcl.Lit) cdcl.Lit {
	b := s.boundOf(saved)
	if b == none || !s.tuning.PhaseOfPoint {
		return saved
	}
	if s.onGraph {
		return saved.NotIf(!s.graph.holdsAtLeast(s.graph.arcs[b]))
	}
	low, high := &s.bounds[b&^1], &s.bounds[b|1]
	estimate := s.estimate
	if s.rough != nil {
		estimate = s.rough.estimate
	}
	if estimate(low.v) >= (low.guide+high.guide)/2 {
		return low.lit
	}
	return high.lit
}

// Interprets reports whether v is an atom.
func (s *Solver) Interprets(v cdcl.Var) bool { return s.boundOf(v.Lit()) != none }
