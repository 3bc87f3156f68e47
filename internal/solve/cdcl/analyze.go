package cdcl

import "github.com/tnorm-solver/tnorm/internal/solve/invariant"

// Conflict analysis resolves back to the first unique implication point (Zhang
// et al.), then drops each literal that the others imply (Sörensson and Biere).

type mark uint8

const (
	unmarked mark = iota
	inLesson
	redundant
	needed
)

type analysis struct {
	mark       []mark
	marked     []Var
	lesson     []Lit
	reasons    []Lit // a stack of the reasons being walked
	levelStamp []int64
	stamp      int64
}

func (a *analysis) set(v Var, m mark) {
	a.mark[v] = m
	a.marked = append(a.marked, v)
}

func (a *analysis) clear() {
	for _, v := range a.marked {
		a.mark[v] = unmarked
	}
	a.marked, a.reasons = a.marked[:0], a.reasons[:0]
}

// antecedents returns the false literals that made l true. A result that is not
// a stored clause is pushed on the analysis' stack of reasons.
func (s *Solver) antecedents(l Lit) []Lit {
	a := &s.analysis
	start := len(a.reasons)
	switch why := s.vars[l.Var()].reason; {
	case why >= 0:
		if invariant.Checked {
			invariant.Require(s.literals(clauseRef(why))[0] == l, "%d is first in its reason", l)
			s.checkReason(l, s.literals(clauseRef(why))[1:])
		}
		return s.literals(clauseRef(why))[1:]
	case why == byTheory:
		a.reasons = s.theory.Explain(l, a.reasons)
		negateAll(a.reasons[start:])
		if invariant.Checked {
			s.checkReason(l, a.reasons[start:])
		}
	default:
		a.reasons = append(a.reasons, why.other())
	}
	return a.reasons[start:]
}

// analyze returns a clause with one literal of the current level, first, and the
// latest of the others second; and the number of levels in it.
func (s *Solver) analyze(conflict []Lit) (lesson []Lit, glue int32) {
	a := &s.analysis
	a.lesson = append(a.lesson[:0], 0)
	open, next := 0, len(s.trail)
	if s.Tracer != nil {
		s.Tracer.Use(conflict)
	}
	for lits := conflict; ; {
		for _, l := range lits {
			v := l.Var()
			level := s.vars[v].level
			if a.mark[v] != unmarked || level == 0 {
				continue
			}
			a.set(v, inLesson)
			s.order.bump(v)
			if level == s.level() {
				open++
			} else {
				a.lesson = append(a.lesson, l)
			}
		}
		for next--; a.mark[s.trail[next].Var()] == unmarked; {
			next--
		}
		pivot := s.trail[next]
		if open--; open == 0 {
			a.lesson[0] = pivot.Not()
			break
		}
		if why := s.vars[pivot.Var()].reason; why >= 0 {
			s.touch(clauseRef(why))
		}
		a.reasons = a.reasons[:0]
		lits = s.antecedents(pivot)
		if s.Tracer != nil {
			s.traceReason(pivot, lits)
		}
	}
	glue = s.countLevels(a.lesson)
	s.minimize()
	if s.Tuning.Search.BumpReasons {
		s.bumpReasons()
	}
	a.clear()
	return a.lesson, glue
}

// bumpReasons also favours the variables that implied the lesson's (Liang et al.).
func (s *Solver) bumpReasons() {
	a := &s.analysis
	for _, l := range a.lesson[1:] {
		if s.vars[l.Var()].reason == decided {
			continue
		}
		a.reasons = a.reasons[:0]
		for _, other := range s.antecedents(l.Not()) {
			if v := other.Var(); a.mark[v] == unmarked {
				a.set(v, inLesson)
				s.order.bump(v)
			}
		}
	}
}

// countLevels also stamps the levels that it counts.
func (s *Solver) countLevels(lits []Lit) (count int32) {
	a := &s.analysis
	for len(a.levelStamp) <= len(s.levelStart) {
		a.levelStamp = append(a.levelStamp, 0)
	}
	a.stamp++
	for _, l := range lits {
		if level := s.vars[l.Var()].level; a.levelStamp[level] != a.stamp {
			a.levelStamp[level] = a.stamp
			count++
		}
	}
	return count
}

func (s *Solver) minimize() {
	a := &s.analysis
	kept := a.lesson[:1]
	for _, l := range a.lesson[1:] {
		if s.Tuning.Search.Minimize && s.vars[l.Var()].reason != decided && s.implied(l, 0) {
			continue
		}
		kept = append(kept, l)
		if s.vars[l.Var()].level > s.vars[kept[1].Var()].level {
			kept[1], kept[len(kept)-1] = l, kept[1]
		}
	}
	a.lesson = kept
}

// implied reports whether the false literal l is false because of the lesson's other literals alone.
func (s *Solver) implied(l Lit, depth int) bool {
	a := &s.analysis
	height := len(a.reasons)
	result := true
	antecedents := s.antecedents(l.Not())
	for _, other := range antecedents {
		v := other.Var()
		info := s.vars[v]
		if info.level == 0 || a.mark[v] == inLesson || a.mark[v] == redundant {
			continue
		}
		if a.mark[v] == needed || info.reason == decided || a.levelStamp[info.level] != a.stamp || depth > s.Tuning.Search.MinimizeDepth {
			result = false
			break
		}
		if result = s.implied(other, depth+1); !result {
			a.set(v, needed)
			break
		}
		a.set(v, redundant)
	}
	if result && s.Tracer != nil {
		s.traceReason(l.Not(), antecedents)
	}
	a.reasons = a.reasons[:height]
	return result
}

// collectFailed finds the assumptions that made the given one false.
func (s *Solver) collectFailed(assumption Lit) {
	a := &s.analysis
	s.failed = append(s.failed, assumption)
	a.set(assumption.Var(), inLesson)
	for i := len(s.trail) - 1; i >= 0 && s.vars[s.trail[i].Var()].level > 0; i-- {
		switch l := s.trail[i]; {
		case a.mark[l.Var()] == unmarked:
		case s.vars[l.Var()].reason == decided:
			s.failed = append(s.failed, l)
		default:
			a.reasons = a.reasons[:0]
			for _, other := range s.antecedents(l) {
				a.set(other.Var(), inLesson)
			}
		}
	}
	a.clear()
}
