package cdcl

import "slices"

// Resolution needs exponential time to see that n+1 pigeons do not fit in n holes
// (Haken), so counting is done apart from it. Clauses with no literal in common are
// pigeons. Sets of literals that exclude each other pairwise are holes. If the
// pigeons cannot be matched to holes of their own (Hall), there is no model.

const (
	firstCounting = 500
	countingWork  = 2_000_000
)

// refuteByCounting runs on level 0, or on level 1 under the first assumption.
func (s *Solver) refuteByCounting() {
	pigeons, pigeonOf := s.disjointClauses()
	holeOf, holes := s.exclusiveSets(pigeons, pigeonOf)
	if matchable(pigeons, holeOf, holes) {
		return
	}
	if s.level() == 0 {
		s.inconsistent = true
	} else if start := int(s.levelStart[0]); start < len(s.trail) {
		s.AddClause(s.trail[start].Not())
	} else {
		s.AddClause()
	}
}

// givenClauses yields the unassigned literals of each given clause that is not yet true, binary ones aside.
func (s *Solver) givenClauses(yield func([]Lit) bool) {
	var open []Lit
	for c := clauseRef(0); int(c) < len(s.arena); c += headerSize + clauseRef(s.arena[c+sizeWord]) {
		if s.arena[c+glueWord] != 0 || slices.ContainsFunc(s.literals(c), s.Value) {
			continue
		}
		open = slices.DeleteFunc(append(open[:0], s.literals(c)...), func(l Lit) bool { return s.value[l] < 0 })
		if !yield(open) {
			return
		}
	}
}

// disjointClauses returns the pigeons, and for each literal 1 + the index of its pigeon, or 0.
func (s *Solver) disjointClauses() (pigeons [][]Lit, pigeonOf []int32) {
	pigeonOf = make([]int32, len(s.value))
	for lits := range s.givenClauses {
		if len(lits) < 3 || slices.ContainsFunc(lits, func(l Lit) bool { return pigeonOf[l] != 0 }) {
			continue
		}
		pigeons = append(pigeons, slices.Clone(lits))
		for _, l := range lits {
			pigeonOf[l] = int32(len(pigeons))
		}
	}
	return pigeons, pigeonOf
}

// excluded returns the pigeons' literals that unit propagation makes false once l is true.
func (s *Solver) excluded(l Lit, pigeonOf []int32) (result []Lit) {
	start := len(s.trail)
	s.levelStart = append(s.levelStart, int32(start))
	s.assign(l, decided)
	s.propagateClauses() // what precedes a conflict is implied all the same
	for _, implied := range s.trail[start:] {
		if other := pigeonOf[implied.Not()]; other != 0 && other != pigeonOf[l] {
			result = append(result, implied.Not())
		}
	}
	s.backtrack(s.level() - 1)
	return result
}

// exclusiveSets greedily puts each pigeon's literals into holes, numbered from 1.
// It returns no holes if that takes too long.
func (s *Solver) exclusiveSets(pigeons [][]Lit, pigeonOf []int32) (holeOf []int32, holes int32) {
	defer func(saved []bool) { s.phase = saved }(slices.Clone(s.phase))
	holeOf = make([]int32, len(s.value))
	conflicts := make([]int32, len(s.value)) // with how many members of the current hole
	limit := s.Stats.Propagations + countingWork
	for _, first := range slices.Concat(pigeons...) {
		if holeOf[first] != 0 {
			continue
		}
		holes++
		holeOf[first] = holes
		candidates := s.excluded(first, pigeonOf)
		for _, l := range candidates {
			conflicts[l] = 1
		}
		members := int32(1)
		for _, l := range candidates {
			if s.Stats.Propagations > limit || s.Interrupted() {
				return nil, 0
			}
			if holeOf[l] != 0 || conflicts[l] != members {
				continue
			}
			holeOf[l] = holes
			members++
			for _, other := range s.excluded(l, pigeonOf) {
				conflicts[other]++
			}
		}
	}
	return holeOf, holes
}

// matchable reports whether every pigeon may have a hole of its own, by augmenting paths.
func matchable(pigeons [][]Lit, holeOf []int32, holes int32) bool {
	if holes == 0 {
		return true
	}
	tenant := make([]int, holes+1) // 1 + the index of a pigeon
	visitor := make([]int, holes+1)
	work := 0
	var place func(pigeon, newcomer int) bool
	place = func(pigeon, newcomer int) bool {
		for _, l := range pigeons[pigeon-1] {
			hole := holeOf[l]
			if work++; work > countingWork {
				return true
			}
			if visitor[hole] == newcomer {
				continue
			}
			visitor[hole] = newcomer
			if tenant[hole] == 0 || place(tenant[hole], newcomer) {
				tenant[hole] = pigeon
				return true
			}
		}
		return false
	}
	for i := range pigeons {
		if !place(i+1, i+1) {
			return false
		}
	}
	return true
}
