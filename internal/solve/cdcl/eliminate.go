package cdcl

import (
	"cmp"
	"slices"

	"github.com/tnorm-solver/tnorm/internal/solve/grow"
)

// A variable is eliminated by putting the resolvents of its clauses in their place, if they are
// hardly longer (Eén and Biere). That removes most rungs of a ladder and most literals of conjunctions,
// which propagation would otherwise have to walk through. The clauses are set aside: they give the
// variable its value in a model, and they all come back as soon as anyone mentions it again.

// aside is what elimination has taken out of the search.
type aside struct {
	eliminated []bool // by variable
	count      int
	clauses    [][]Lit // oldest first; each begins with the literal that was eliminated
}

func (a *aside) has(l Lit) bool {
	return a.count > 0 && int(l.Var()) < len(a.eliminated) && a.eliminated[l.Var()]
}

// eliminator works on a copy of the given clauses.
type eliminator struct {
	*Solver
	given   [][]Lit // nil once removed
	with    [][]int32
	marked  []bool  // by literal
	stale   []bool  // by variable: its clauses have changed since it was last tried
	removed [][]Lit // as in aside
	gone    []Var
	work    int // below 0 while there is some left
}

// eliminate runs on level 0, once propagation has ended. It spares the assumptions and the theory's variables.
func (s *Solver) eliminate(assumptions []Lit) {
	t := &s.Tuning.Search
	e := eliminator{
		Solver: s, with: make([][]int32, len(s.value)), marked: make([]bool, len(s.value)), stale: make([]bool, len(s.vars)),
		work: -t.EliminationWork * int(s.Stats.Propagations),
	}
	spared := make([]bool, len(s.vars))
	for _, l := range assumptions {
		spared[l.Var()] = true
	}
	e.copyGiven()
	for candidates := []Var{0}; len(candidates) > 0 && !e.exhausted(); {
		candidates = candidates[:0]
		for v := range Var(len(s.vars)) {
			if e.stale[v] && !spared[v] && (s.theory == nil || !s.theory.Interprets(v)) {
				candidates = append(candidates, v)
			}
		}
		e.work += len(s.vars)
		slices.SortStableFunc(candidates, func(a, b Var) int { return cmp.Compare(e.pairs(a), e.pairs(b)) })
		for _, v := range candidates {
			e.stale[v] = false
			spared[v] = e.exhausted() || e.tryVariable(v)
		}
	}
	// A few variables less gain nothing, and would hide the pigeons from counting.
	if open := len(s.vars) - len(s.trail) - s.aside.count; len(e.gone) > 0 && 100*len(e.gone) >= t.EliminatedPercent*open {
		e.commit()
	}
}

func (e *eliminator) exhausted() bool { return e.work >= 0 || e.Interrupted() }

func (e *eliminator) copyGiven() {
	for clause := range e.givenClauses {
		if e.exhausted() {
			return
		}
		if slices.ContainsFunc(clause, e.Value) {
			continue
		}
		open := e.unassigned(clause)
		if e.Tracer != nil && len(open) < len(clause) {
			e.traceShortened(clause, open)
		}
		e.keep(open)
	}
}

// commit puts the copy in place of the given clauses, and drops the learned ones that mention what is gone.
func (e *eliminator) commit() {
	a := &e.aside
	a.eliminated, a.count, a.clauses = grow.To(a.eliminated, len(e.vars)), a.count+len(e.gone), append(a.clauses, e.removed...)
	for _, v := range e.gone {
		a.eliminated[v] = true
	}
	for c := range e.clauses {
		if e.arena[c+glueWord] == 0 || slices.ContainsFunc(e.literals(c), a.has) {
			e.arena[c+glueWord] = dropped
		}
	}
	for l, list := range e.watches {
		e.watches[l] = list[:0]
	}
	e.compact()
	for _, clause := range e.given {
		if clause != nil {
			e.add(clause, 0)
		}
	}
}

func (e *eliminator) keep(clause []Lit) {
	for _, l := range clause {
		e.with[l], e.stale[l.Var()] = append(e.with[l], int32(len(e.given))), true
	}
	e.given = append(e.given, clause)
	e.work += len(clause)
}

func (e *eliminator) remove(i int32) {
	for _, l := range e.given[i] {
		e.stale[l.Var()] = true
	}
	e.given[i] = nil
}

func (e *eliminator) clausesWith(l Lit) []int32 {
	e.work += len(e.with[l])
	e.with[l] = slices.DeleteFunc(e.with[l], func(i int32) bool { return e.given[i] == nil })
	return e.with[l]
}

func (e *eliminator) pairs(v Var) int { return len(e.with[v.Lit()]) * len(e.with[v.Lit().Not()]) }

func (e *eliminator) mark(clause []Lit, on bool) {
	for _, l := range clause {
		e.marked[l] = on
	}
	e.work += len(clause)
}

type resolvent struct {
	lits    []Lit
	parents [2]int32
}

// tryVariable reports whether it has eliminated v.
func (e *eliminator) tryVariable(v Var) bool {
	positive, negative := e.clausesWith(v.Lit()), e.clausesWith(v.Lit().Not())
	both, t := slices.Concat(positive, negative), &e.Tuning.Search
	if e.pairs(v) > t.EliminatedPairs {
		return false
	}
	room := t.AddedLiterals
	for _, i := range both {
		room += len(e.given[i])
	}
	var resolvents []resolvent
	for _, i := range positive {
		for _, j := range negative {
			lits, needed := e.resolve(e.given[i], e.given[j], v)
			if !needed {
				continue
			}
			if room -= len(lits); room < 0 || len(resolvents) == len(both) {
				return false
			}
			resolvents = append(resolvents, resolvent{lits, [2]int32{i, j}})
		}
	}
	for _, r := range resolvents {
		if e.Tracer != nil {
			e.Tracer.Use(e.given[r.parents[0]])
			e.Tracer.Use(e.given[r.parents[1]])
			e.Tracer.Derive(r.lits)
		}
		e.keep(r.lits)
	}
	for _, i := range both {
		clause := e.given[i]
		k := slices.IndexFunc(clause, func(l Lit) bool { return l.Var() == v })
		clause[0], clause[k] = clause[k], clause[0]
		e.removed = append(e.removed, clause)
		e.remove(i)
	}
	e.gone = append(e.gone, v)
	return true
}

// resolve returns the resolvent on v, and whether it is needed: no tautology, nor implied by one other clause.
func (e *eliminator) resolve(a, b []Lit, v Var) (lits []Lit, needed bool) {
	lits = make([]Lit, 0, len(a)+len(b)-2) // not nil, even if it stays empty
	defer func() { e.mark(lits, false) }()
	for _, clause := range [2][]Lit{a, b} {
		for _, l := range clause {
			if e.marked[l.Not()] {
				return lits, false
			}
			if l.Var() != v && !e.marked[l] {
				lits, e.marked[l] = append(lits, l), true
			}
		}
	}
	if len(lits) > e.Tuning.Search.SubsumedLength {
		return lits, true
	}
	unmarked := func(l Lit) bool { return !e.marked[l] }
	for _, l := range lits {
		if len(e.with[l]) <= e.Tuning.Search.EliminatedPairs && slices.ContainsFunc(e.clausesWith(l), func(i int32) bool { return !slices.ContainsFunc(e.given[i], unmarked) }) {
			return lits, false
		}
	}
	return lits, true
}

// extendModel gives the eliminated variables values, on a level of their own.
func (s *Solver) extendModel() {
	if s.aside.count == 0 {
		return
	}
	start := len(s.trail)
	s.levelStart = append(s.levelStart, int32(start))
	for v, eliminated := range s.aside.eliminated {
		if eliminated {
			s.assign(Var(v).Lit().NotIf(!s.phase[v]), decided)
		}
	}
	for _, clause := range slices.Backward(s.aside.clauses) {
		if l := clause[0]; !slices.ContainsFunc(clause, s.Value) {
			s.value[l], s.value[l.Not()] = 1, -1
		}
	}
	for i, l := range s.trail[start:] {
		s.trail[start+i] = l.NotIf(!s.Value(l))
	}
}

// restore undoes all elimination. The resolvents stay.
func (s *Solver) restore() {
	if s.aside.count == 0 {
		return
	}
	s.backtrack(0)
	old := s.aside
	s.aside = aside{}
	for v, eliminated := range old.eliminated {
		if eliminated {
			s.order.insert(Var(v))
		}
	}
	for _, clause := range old.clauses {
		s.add(clause, 0)
	}
}
