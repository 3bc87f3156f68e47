// Package walk is local search for clauses of linear inequalities, in floats. Each step takes an
// unknown of a false clause and draws a new value for it, with odds that fall with every clause that
// would be false there (after Seitz, Alava and Orponen's focused search). It finds models of random
// problems far sooner than learning does. What it finds is only a guess.
package walk

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
)

// Term is a multiple of an unknown.
type Term struct {
	Coef    float64
	Unknown int32
}

// Inequality says that the sum of the terms, whose unknowns increase, is above a number.
type Inequality struct {
	Terms []Term
	Above float64
}

// tie is the difference within which two sums count as equal.
const tie = 1e-9

// AtLeast returns the inequality that the sum is at least c, or above it if strict, give or take rounding errors.
func AtLeast(terms []Term, c float64, strict bool) Inequality {
	if strict {
		return Inequality{terms, c + tie}
	}
	return Inequality{terms, c - tie}
}

// Not returns the negation.
func (q Inequality) Not() Inequality {
	terms := slices.Clone(q.Terms)
	for i := range terms {
		terms[i].Coef = -terms[i].Coef
	}
	return Inequality{terms, -q.Above}
}

// covers reports whether one of the two plainly always holds.
func (q Inequality) covers(other Inequality) bool {
	return q.Above+other.Above <= 0 && slices.EqualFunc(q.Terms, other.Terms, func(a, b Term) bool { return a == Term{-b.Coef, b.Unknown} })
}

// Walker holds the clauses and the current point.
type Walker struct {
	// Fewest is the least number of false clauses at any point that Walk has reached.
	Fewest int

	unknowns []unknown
	clauses  []clause
	margins  []float64 // by literal: positive if it holds
	broken   []int32
	dice     *rand.Rand
	edges    []edge
	odds     []float64
}

type unknown struct {
	value, low, high float64
	uses             []use // in the order of the clauses
}

type use struct {
	coef            float64
	clause, literal int32
}

type clause struct {
	unknowns []int32
	holding  int32 // how many of its literals do
	place    int32 // in broken, if none does
}

// edge is a shift of an unknown at which the number of false clauses changes.
type edge struct {
	shift  float64
	change int
}

// New returns a walker without unknowns.
func New(seed uint64) *Walker {
	return &Walker{Fewest: math.MaxInt, dice: rand.New(rand.NewPCG(seed, 1))}
}

// NewUnknown adds an unknown with a finite range. They are numbered from 0.
func (w *Walker) NewUnknown(low, high float64) int32 {
	w.unknowns = append(w.unknowns, unknown{value: low + (high-low)*w.dice.Float64(), low: low, high: high})
	return int32(len(w.unknowns) - 1)
}

// Holds reports whether q does at the current point.
func (w *Walker) Holds(q Inequality) bool { return w.margin(q) > 0 }

func (w *Walker) margin(q Inequality) float64 {
	margin := -q.Above
	for _, t := range q.Terms {
		margin += t.Coef * w.unknowns[t.Unknown].value
	}
	return margin
}

// Add adds a disjunction, which is not empty.
func (w *Walker) Add(literals []Inequality) {
	if len(literals) == 2 && literals[0].covers(literals[1]) {
		return
	}
	c, id := clause{place: int32(len(w.broken))}, int32(len(w.clauses))
	for _, q := range literals {
		for _, t := range q.Terms {
			u := &w.unknowns[t.Unknown]
			u.uses, c.unknowns = append(u.uses, use{t.Coef, id, int32(len(w.margins))}), append(c.unknowns, t.Unknown)
		}
		if w.margins = append(w.margins, w.margin(q)); w.Holds(q) {
			c.holding++
		}
	}
	if w.clauses = append(w.clauses, c); c.holding == 0 {
		w.broken = append(w.broken, id)
	}
}

// Walk goes on for about that much work, and reports whether all clauses then hold.
// One more false clause makes a value less likely by the factor greed.
func (w *Walker) Walk(work int, greed float64) bool {
	var weights [8]float64
	for extra := range weights {
		weights[extra] = math.Pow(greed, -float64(extra))
	}
	for work > 0 && len(w.broken) > 0 {
		among := w.clauses[w.broken[w.dice.IntN(len(w.broken))]].unknowns
		u := &w.unknowns[among[w.dice.IntN(len(among))]]
		w.findEdges(u)
		w.move(u, w.drawShift(weights[:]))
		work -= len(u.uses) + 8*len(w.edges)
		w.Fewest = min(w.Fewest, len(w.broken))
	}
	return len(w.broken) == 0
}

// findEdges lists, in order, the ends of u's range and of the intervals in which a clause would be false.
func (w *Walker) findEdges(u *unknown) {
	low, high := u.low-u.value, u.high-u.value
	w.edges = append(w.edges[:0], edge{low, 0}, edge{high, 0})
	for start, end := 0, 0; start < len(u.uses); start = end {
		id := u.uses[start].clause
		others := w.clauses[id].holding
		for ; end < len(u.uses) && u.uses[end].clause == id; end++ {
			others -= count(w.margins[u.uses[end].literal] > 0)
		}
		if others > 0 {
			continue
		}
		from, to := low, high
		for _, use := range u.uses[start:end] {
			if turn := -w.margins[use.literal] / use.coef; use.coef > 0 {
				to = min(to, turn)
			} else {
				from = max(from, turn)
			}
		}
		switch {
		case !(from < to):
			continue
		case from == low:
			w.edges[0].change++
		default:
			w.edges = append(w.edges, edge{from, 1})
		}
		if to < high {
			w.edges = append(w.edges, edge{to, -1})
		}
	}
	slices.SortFunc(w.edges, func(a, b edge) int { return cmp.Compare(a.shift, b.shift) })
}

func count(holds bool) int32 {
	if holds {
		return 1
	}
	return 0
}

// drawShift picks one of the stretches between the edges, and a place in it. Long stretches are
// favoured, or else the values would crowd together until floats could not tell them apart.
func (w *Walker) drawShift(weights []float64) float64 {
	const tieLength = 0.01 // that a stretch counts for, in which only an equation holds
	stretches := w.edges[:len(w.edges)-1]
	falsified, fewest := 0, math.MaxInt
	for i, e := range stretches {
		if falsified += e.change; e.shift < w.edges[i+1].shift {
			fewest = min(fewest, falsified)
		}
	}
	w.odds, falsified = w.odds[:0], 0
	var sum float64
	for i, e := range stretches {
		falsified += e.change
		if length := w.edges[i+1].shift - e.shift; length > 0 && falsified-fewest < len(weights) {
			if length < 4*tie {
				length = tieLength
			}
			sum += weights[falsified-fewest] * math.Sqrt(length)
		}
		w.odds = append(w.odds, sum)
	}
	i, _ := slices.BinarySearch(w.odds, w.dice.Float64()*sum)
	length := w.edges[i+1].shift - w.edges[i].shift
	if length < 4*tie {
		return w.edges[i].shift + length/2
	}
	return w.edges[i].shift + length*w.dice.Float64()
}

func (w *Walker) move(u *unknown, shift float64) {
	u.value += shift
	for _, use := range u.uses {
		margin := &w.margins[use.literal]
		held := *margin > 0
		if *margin += use.coef * shift; held == (*margin > 0) {
			continue
		}
		c := &w.clauses[use.clause]
		if held {
			if c.holding--; c.holding == 0 {
				c.place, w.broken = int32(len(w.broken)), append(w.broken, use.clause)
			}
		} else if c.holding++; c.holding == 1 {
			last := w.broken[len(w.broken)-1]
			w.broken[c.place], w.clauses[last].place = last, c.place
			w.broken = w.broken[:len(w.broken)-1]
		}
	}
}
