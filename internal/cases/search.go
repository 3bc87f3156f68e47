package cases

import (
	"cmp"
	"context"
	"slices"
	"sort"
	"strings"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/cases/linear"
	"github.com/tnorm-solver/tnorm/internal/num/rat"
)

// Limits of the search. They count work and not time, so that a problem always gets the same proof.
const (
	maxLeaves = 256
	maxEffort = 400_000
	// A proof without residuation may have plainLeaves. With two, and within plainLength, no other is looked for.
	plainLeaves, plainLength, plainEffort = 4, 40, 1500
	// In a sum or a class, one within generalLeaves and generalEffort does without pieces.
	generalLeaves, generalEffort = 6, 8000
	// With fewValues, a split on an atom's value is always worth trying.
	fewValues = 4
	// exactEffort may go into finding the fewest cases, before a split is chosen by a look at its two sides.
	exactEffort, leastExactEffort = 20_000, 500
)

// split is two conditions, of which one holds.
type split [2]comparison

// plan is a tree of cases. It is a leaf if it has no children.
type plan struct {
	split          split
	children       []*plan
	closing        []*fact
	leaves, length int
}

func (p *plan) isBetterThan(other *plan) bool {
	return other == nil || cmp.Or(p.leaves-other.leaves, p.length-other.length) < 0
}

// entry is what the search knows of the case with some set of assumptions, in whatever order they were made.
type entry struct {
	assumed   []comparison
	splits    []split
	undecided int
	best      *plan
	// No plan has fewer leaves than atLeast.
	atLeast int
}

type search struct {
	*problem
	entries map[string]*entry
	leaves  int
}

// byInequalities returns a proof from the definitions of the connectives alone, unless one that may also use residuation is much shorter.
func (s *sequent) byInequalities(ctx context.Context) (*branch, error) {
	p := newProblem(ctx, s)
	p.drawSamples()
	start := func() (*search, *entry) {
		search := &search{problem: p, entries: map[string]*entry{}}
		return search, search.entry(nil)
	}
	search, root := start()
	plain := search.smallest(root, plainLeaves, plainEffort)
	if plain != nil && plain.leaves <= 2 && plain.length <= plainLength {
		return p.narrate(plain, nil), nil
	}
	if p.residuates = s.logic != formula.Zadeh; p.residuates {
		search, root = start()
	}
	var best *plan
	var err error
	if isGeneral(s.logic) {
		best = search.smallest(root, generalLeaves, p.effort+generalEffort)
		p.spansPieces = best == nil && plain == nil && !p.multiplies && isLinearSum(s.logic) &&
			slices.ContainsFunc(p.compounds, func(f formula.Formula) bool { return leavesPieces(s.graph.Op(f)) })
	}
	switch {
	case p.spansPieces:
		p.residuates = false
		search, root = start()
		fallthrough
	case !isGeneral(s.logic):
		best, err = search.find(root, exactEffort)
	case best == nil:
		err = cmp.Or(context.Cause(ctx), unsupported("the laws of all t-norms do not settle it"))
	}
	if plain != nil && (best == nil || plain.leaves <= best.leaves+1 && 2*plain.length <= 3*best.length) {
		best, err = plain, nil
	}
	if err != nil {
		return nil, err
	}
	proof := p.narrate(best, nil)
	proof.isByPieces = p.spansPieces
	return proof, nil
}

func inOrder(assumed []comparison) (sorted []comparison, key string) {
	sorted = slices.SortedFunc(slices.Values(assumed), func(c, d comparison) int { return strings.Compare(c.key(), d.key()) })
	for _, c := range sorted {
		key += c.key() + ";"
	}
	return sorted, key
}

func (s *search) entry(assumed []comparison, more ...comparison) *entry {
	assumed, key := inOrder(slices.Concat(assumed, more))
	if s.entries[key] == nil {
		e, state := &entry{assumed: assumed, atLeast: 2}, s.newState(assumed)
		if closing := state.close(); closing != nil {
			e.best = &plan{closing: closing, leaves: 1, length: length(closing...)}
		} else {
			e.splits, e.undecided = state.splits()
		}
		s.entries[key] = e
	}
	return s.entries[key]
}

func (s *search) join(sp split, first, second *plan) *plan {
	p := &plan{sp, []*plan{first, second}, nil, first.leaves + second.leaves, first.length + second.length}
	for _, part := range sp[0].parts() {
		if p.length += 2; s.isCompound(part) {
			p.length += 8
		}
	}
	return p
}

// smallest returns the plan with the fewest leaves, if it has at most so many and is found before the effort reaches its limit.
func (s *search) smallest(e *entry, most, limit int) *plan {
	for ; e.best == nil && e.atLeast <= most && len(e.splits) > 0; e.atLeast++ {
		for _, sp := range e.splits {
			if s.effort > limit || s.ctx.Err() != nil {
				return e.best
			}
			if first := s.smallest(s.entry(e.assumed, sp[0]), e.atLeast-1, limit); first != nil {
				if second := s.smallest(s.entry(e.assumed, sp[1]), e.atLeast-first.leaves, limit); second != nil {
					if p := s.join(sp, first, second); p.isBetterThan(e.best) {
						e.best = p
					}
				}
			}
		}
		if s.effort > limit {
			break
		}
	}
	if e.best != nil && e.best.leaves > most {
		return nil
	}
	return e.best
}

// find returns the smallest plan if that takes little effort, and else a good one.
func (s *search) find(e *entry, effort int) (*plan, error) {
	const exactLeaves = 16
	s.smallest(e, exactLeaves, s.effort+effort)
	switch {
	case s.ctx.Err() != nil:
		return nil, context.Cause(s.ctx)
	case s.leaves > maxLeaves || s.effort > maxEffort:
		return nil, tooLarge("the search found none with up to %d cases", maxLeaves)
	case e.best != nil:
		s.leaves += e.best.leaves
		return e.best, nil
	case len(e.splits) == 0:
		return nil, unsupported("its connectives are not linear together")
	}
	sp := s.mostPromising(e)
	var children [2]*plan
	for i, c := range sp {
		var err error
		if children[i], err = s.find(s.entry(e.assumed, c), max(effort/2, leastExactEffort)); err != nil {
			return nil, err
		}
	}
	return s.join(sp, children[0], children[1]), nil
}

// mostPromising returns the split that leaves the least to decide.
func (s *search) mostPromising(e *entry) (best split) {
	const mostTried = 24
	least := -1
	for _, sp := range e.splits[:min(len(e.splits), mostTried)] {
		guess := 0
		for _, c := range sp {
			if child := s.entry(e.assumed, c); child.best != nil {
				guess += child.best.leaves
			} else {
				guess += child.atLeast + child.undecided*child.undecided
			}
		}
		if least < 0 || guess < least {
			best, least = sp, guess
		}
	}
	return best
}

// splits returns the tests that would decide a subformula which still matters, and counts those subformulas.
func (s *state) splits() (splits []split, undecided int) {
	taken := map[string]bool{}
	for _, f := range s.conditions {
		taken[f.key()] = true
	}
	add := func(c comparison) {
		if c = s.tidied(c, s.cancels); c.relation == below {
			c = c.not()
		}
		sp := split{s.asEquation(c), c.not()}
		if parts := c.parts(); s.isFinite() && len(parts) == 1 && !s.isCompound(parts[0]) {
			sp = split{s.asValues(c), s.asValues(c.not())}
		} else if s.isFinite() && s.logic.Values() == 2 {
			return // classical logic splits on atoms
		}
		if isZeroTest := c.right.vanishes || c.left.vanishes; isZeroTest && c.left.symbol() == formula.None || s.isNumber(c.left) && s.isNumber(c.right) {
			return
		}
		if !taken[sp[0].key()] && !taken[sp[1].key()] && !s.isForegone(sp) {
			taken[sp[0].key()], splits = true, append(splits, sp)
		}
	}
	matters := s.mattering()
	for _, f := range s.compounds {
		a, b := s.operands(f)
		if pieces := s.define(f, s.termOf(a), s.termOf(b)).pieces; matters[f] && s.values[f] == nil && len(pieces) > 0 {
			undecided++
			for _, guard := range s.openGuards(pieces) {
				add(guard)
			}
		}
	}
	for _, atom := range s.atoms {
		if s.values[atom] == nil && !s.cancels(atom) && matters[atom] {
			undecided++
			add(le(s.raw(atom), s.zero()))
		}
	}
	for _, atom := range s.atoms {
		if s.isFinite() && matters[atom] && s.values[atom] == nil && (undecided == 0 || s.logic.Values() <= fewValues) {
			s.halve(atom, add)
		}
	}
	return splits, undecided
}

// isForegone reports whether a split on an atom of a finite logic leaves no value to one side.
func (s *state) isForegone(sp split) bool {
	return s.isFinite() && len(sp[0].parts()) == 1 && slices.ContainsFunc(sp[:], func(c comparison) bool {
		_, holds := s.proveAll(c.inequalities(), 0)
		return holds
	})
}

// asValues returns a bound on an atom of a finite logic as a value that it can have, and as an equation if no other is left.
func (s *state) asValues(c comparison) comparison {
	c = s.rounded(c)
	if _, isTight := s.proveAll([]comparison{le(c.right, c.left)}, 0); isTight && s.isNumber(c.left) {
		return eq(c.right, c.left)
	} else if isTight {
		return eq(c.left, c.right)
	}
	return c
}

// openGuards returns the unproved guards of the first piece that may still apply.
func (s *state) openGuards(pieces []piece) []comparison {
	holds := func(c comparison) bool { _, proved := s.proveAll([]comparison{c}, 0); return proved }
	for _, p := range pieces {
		if !slices.ContainsFunc(p.guards, func(c comparison) bool { return holds(c.not()) }) {
			return slices.DeleteFunc(slices.Clone(p.guards), func(c comparison) bool { return len(p.guards) > 1 && holds(c) })
		}
	}
	return nil
}

// mattering marks the symbols on which the goals and the conditions still depend.
func (s *state) mattering() []bool {
	matters := make([]bool, s.graph.Len())
	var mark func(formula.Formula)
	mark = func(f formula.Formula) {
		if f == formula.None || matters[f] {
			return
		}
		if matters[f] = true; s.values[f] == nil {
			a, b := s.operands(f)
			mark(a)
			mark(b)
		}
		for _, p := range s.termOf(f).Terms {
			mark(symbolOf(p.Var))
		}
	}
	for _, goal := range s.goals {
		mark(goal)
	}
	for _, f := range s.conditions {
		for _, p := range f.parts() {
			mark(symbolOf(p.Var))
		}
	}
	return matters
}

// halve offers to split the values that are left to an atom of a finite logic.
func (s *state) halve(atom formula.Formula, add func(comparison)) {
	steps := s.logic.Values() - 1
	value := func(i int) term { return term{Form: linear.Number(rat.New(int64(i), int64(steps)))} }
	low := sort.Search(steps, func(i int) bool { return s.prove(lt(value(i), s.raw(atom)), 0) == nil })
	high := sort.Search(steps, func(i int) bool { return s.prove(lt(s.raw(atom), value(i+1)), 0) != nil })
	add(le(s.raw(atom), value((low+high-1)/2)))
	add(le(s.raw(atom), value(high)))
	add(le(value(low), s.raw(atom)))
}
