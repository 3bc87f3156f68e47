package cdcl

import (
	"slices"
	"sync"
)

// Searches of one problem that run side by side pass each other their short lessons. They do so in
// rounds, at fixed numbers of conflicts, and take in only the round before the last, for which they
// seldom have to wait. So what each learns does not depend on the scheduler (Hamadi et al.).

// Exchange joins solvers that get the same variables and clauses before their first search, and none afterwards
// that do not follow from those. A solver with a Tracer takes no part.
type Exchange struct {
	mutex   sync.Mutex
	changed sync.Cond
	members []member
}

type member struct {
	rounds  int
	lessons [4][]sharedLesson // of the latest rounds; no member gets further ahead of another
	left    bool
}

type sharedLesson struct {
	lits []Lit
	glue int32
}

// sharing is a solver's part in an exchange.
type sharing struct {
	*Exchange
	self    int
	common  int // the variables that mean the same to all
	lessons []sharedLesson
	next    int64 // conflicts
}

// NewExchange returns one for so many solvers, all of which must join.
func NewExchange(solvers int) *Exchange {
	e := &Exchange{members: make([]member, solvers)}
	e.changed.L = &e.mutex
	return e
}

// Join makes s the member with that number. The others wait for it until leave is called.
func (e *Exchange) Join(s *Solver, number int) (leave func()) {
	s.sharing = sharing{Exchange: e, self: number}
	return func() {
		e.mutex.Lock()
		defer e.mutex.Unlock()
		e.members[number].left = true
		e.changed.Broadcast()
	}
}

func (s *Solver) shares() bool {
	return s.sharing.Exchange != nil && s.Tuning.Search.Share && s.Tracer == nil
}

// offer keeps a lesson for the next round, if it is worth having.
func (s *Solver) offer(lesson []Lit, glue int32) {
	own := func(l Lit) bool { return int(l.Var()) >= s.sharing.common }
	if int(glue) <= s.Tuning.Search.SharedGlue && !slices.ContainsFunc(lesson, own) {
		s.sharing.lessons = append(s.sharing.lessons, sharedLesson{slices.Clone(lesson), glue})
	}
}

// share ends a round.
func (s *Solver) share() {
	h := &s.sharing
	received := h.trade(h.self, h.lessons)
	h.lessons, h.next = nil, h.next+int64(s.Tuning.Search.ShareInterval)
	s.backtrack(0)
	for _, lesson := range received {
		if !slices.ContainsFunc(lesson.lits, s.aside.has) {
			s.add(lesson.lits, lesson.glue)
		}
	}
}

// trade publishes a member's round, and returns the others' lessons of the round before.
func (e *Exchange) trade(self int, lessons []sharedLesson) (received []sharedLesson) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	own := &e.members[self]
	round := own.rounds
	own.lessons[round%len(own.lessons)] = lessons
	own.rounds++
	e.changed.Broadcast()
	for i := range e.members {
		other := &e.members[i]
		for other.rounds < round && !other.left {
			e.changed.Wait()
		}
		if i != self && round > 0 && other.rounds >= round {
			received = append(received, other.lessons[(round-1)%len(other.lessons)]...)
		}
	}
	return received
}
