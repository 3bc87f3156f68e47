package cdcl

import "slices"

// Resolution needs exponential time to see that n+1 pigeons do not fit in n holes
// (Haken), so counting is done apart from it. Clauses are pigeons, and their
// literals are seats. Seats that exclude each other pairwise make up a hole. If the
// pigeons cannot be matched to holes of their own (Hall), there is no model.

// refuteByCounting runs on level 0, or on level 1 under the first assumption.
func (s *Solver) refuteByCounting() {
	loft := s.choosePigeons()
	if !s.groupIntoHoles(loft) {
		return
	}
	crowd := loft.crowd(s.Tuning.Search.CountingWork)
	if crowd == nil {
		return
	}
	if s.level() == 0 {
		s.inconsistent = true
		if s.Tracer != nil {
			s.traceCount(crowd)
		}
	} else if start := int(s.levelStart[0]); start < len(s.trail) {
		s.AddClause(s.trail[start].Not())
	} else {
		s.AddClause()
	}
}

// givenClauses yields each given clause that is not yet true, binary ones aside, and its unassigned literals.
func (s *Solver) givenClauses(yield func(clause, open []Lit) bool) {
	var open []Lit
	for c := range s.clauses {
		if s.arena[c+glueWord] != 0 || slices.ContainsFunc(s.literals(c), s.Value) {
			continue
		}
		open = slices.DeleteFunc(append(open[:0], s.literals(c)...), func(l Lit) bool { return s.value[l] < 0 })
		if !yield(s.literals(c), open) {
			return
		}
	}
}

type loft struct {
	pigeons []pigeon
	seatsOf map[Lit][]*seat
	holes   int
}

type pigeon struct {
	clause []Lit
	seats  []*seat
}

type seat struct {
	lit      Lit
	pigeon   int
	hole     int // from 1
	excluded int // by how many members of the hole being filled
}

// choosePigeons takes clauses that have little in common.
func (s *Solver) choosePigeons() *loft {
	l := &loft{seatsOf: map[Lit][]*seat{}}
	for clause, lits := range s.givenClauses {
		shared := 0
		for _, lit := range lits {
			shared += min(1, len(l.seatsOf[lit]))
		}
		if len(lits) < 3 || 2*shared > len(lits) || len(l.seatsOf) > s.Tuning.Search.CountingWork/32 {
			continue
		}
		seats := make([]*seat, len(lits))
		for i, lit := range lits {
			seats[i] = &seat{lit: lit, pigeon: len(l.pigeons)}
			l.seatsOf[lit] = append(l.seatsOf[lit], seats[i])
		}
		l.pigeons = append(l.pigeons, pigeon{clause, seats})
	}
	return l
}

// probe opens a level with l, propagates the clauses alone, and returns their conflict if there is one.
func (s *Solver) probe(l Lit) []Lit {
	s.levelStart = append(s.levelStart, int32(len(s.trail)))
	s.assign(l, decided)
	return s.propagateClauses()
}

// excludedBy returns the seats of other pigeons that unit propagation rules out once one is taken.
func (s *Solver) excludedBy(taken *seat, l *loft) (result []*seat) {
	start := len(s.trail)
	s.probe(taken.lit) // what precedes a conflict is implied all the same
	for _, implied := range s.trail[start:] {
		for _, other := range l.seatsOf[implied.Not()] {
			if other.pigeon != taken.pigeon && other.hole == 0 {
				result = append(result, other)
			}
		}
	}
	s.backtrack(s.level() - 1)
	return result
}

// groupIntoHoles is greedy. It reports whether it finished in the time allowed.
func (s *Solver) groupIntoHoles(l *loft) bool {
	defer func(saved []bool) { s.phase = saved }(slices.Clone(s.phase))
	limit := s.Stats.Propagations + min(int64(s.Tuning.Search.CountingWork), 10_000+s.Stats.Propagations*4)
	// A literal of several pigeons belongs to several holes, so it is a poor guide to any.
	unsharedFirst := func(a, b *seat) int { return len(l.seatsOf[a.lit]) - len(l.seatsOf[b.lit]) }
	var seats []*seat
	for _, p := range l.pigeons {
		seats = append(seats, p.seats...)
	}
	slices.SortStableFunc(seats, unsharedFirst)
	for _, first := range seats {
		if first.hole != 0 {
			continue
		}
		if s.Stats.Propagations > limit || s.Interrupted() {
			return false
		}
		l.holes++
		first.hole = l.holes
		candidates := s.excludedBy(first, l)
		for _, c := range candidates {
			c.excluded = 1
		}
		slices.SortStableFunc(candidates, unsharedFirst)
		members := 1
		for _, c := range candidates {
			if c.excluded != members || s.Stats.Propagations > limit {
				continue
			}
			c.hole = l.holes
			members++
			for _, other := range s.excludedBy(c, l) {
				other.excluded++
			}
		}
	}
	return true
}

// crowd returns pigeons that have fewer holes between them than they are, or nil. It matches by augmenting paths.
func (l *loft) crowd(maxWork int) []pigeon {
	tenant := make([]int, l.holes+1) // 1 + the index of a pigeon
	visitor := make([]int, l.holes+1)
	work := 0
	var place func(pigeon, newcomer int) bool
	place = func(pigeon, newcomer int) bool {
		for _, seat := range l.pigeons[pigeon-1].seats {
			if work++; work > maxWork {
				return true
			}
			if visitor[seat.hole] == newcomer {
				continue
			}
			visitor[seat.hole] = newcomer
			if tenant[seat.hole] == 0 || place(tenant[seat.hole], newcomer) {
				tenant[seat.hole] = pigeon
				return true
			}
		}
		return false
	}
	for i := range l.pigeons {
		if place(i+1, i+1) {
			continue
		}
		crowd := []pigeon{l.pigeons[i]}
		for hole, newcomer := range visitor {
			if newcomer == i+1 {
				crowd = append(crowd, l.pigeons[tenant[hole]-1])
			}
		}
		return crowd
	}
	return nil
}
