package order

import (
	"context"
	"math/bits"
	"slices"

	"github.com/tnorm-solver/tnorm/internal/solve/tuning"
)

// chordalCompletion removes a vertex of least degree again and again, and joins
// its neighbours. It gives up when that adds too many edges.
func chordalCompletion(g *graph, t *tuning.Order) (adjacent matrix, small bool) {
	size := g.size()
	budget := 2 * (t.FreeChords + t.ChordsPerEdge*len(g.edges))
	adjacent = newMatrix(size)
	for _, e := range g.edges {
		adjacent.set(e.low, e.high)
		adjacent.set(e.high, e.low)
	}
	left := make([]uint64, adjacent.words)
	for v := range size {
		left[v>>6] |= 1 << (v & 63)
	}
	degreeOf := func(v int32) (degree int) {
		for w, word := range adjacent.row(v) {
			degree += bits.OnesCount64(word & left[w])
		}
		return degree
	}
	degrees := make([]int, size)
	for v := range int32(size) {
		degrees[v] = degreeOf(v)
	}
	neighbours := make([]uint64, adjacent.words)
	for range size {
		v := int32(slices.Index(degrees, slices.Min(degrees)))
		if budget -= 2 * degrees[v]; budget < 0 {
			return adjacent, false
		}
		degrees[v] = size
		left[v>>6] &^= 1 << (v & 63)
		for w, word := range adjacent.row(v) {
			neighbours[w] = word & left[w]
		}
		for u := range members(neighbours) {
			for w, word := range neighbours {
				adjacent.row(u)[w] |= word
			}
			adjacent.flip(u, u)
			degrees[u] = degreeOf(u)
		}
	}
	return adjacent, true
}

// addThinTriangles completes as much of a large graph as is cheap, as clauses:
// it removes only vertices with few neighbours, which unravels chains of diamonds.
func (s *Solver) addThinTriangles(ctx context.Context, g *graph) {
	if !s.sat.Tuning.Order.ThinTriangles {
		return
	}
	neighbours := make([]map[int32]bool, g.size())
	queue := make([]int32, g.size())
	for v := range neighbours {
		neighbours[v], queue[v] = map[int32]bool{}, int32(v)
	}
	for _, e := range g.edges {
		neighbours[e.low][e.high], neighbours[e.high][e.low] = true, true
	}
	for ; len(queue) > 0 && ctx.Err() == nil; queue = queue[1:] {
		v := queue[0]
		if len(neighbours[v]) > s.sat.Tuning.Order.ThinDegree {
			continue
		}
		var around []int32
		for u := range neighbours[v] {
			around = append(around, u)
			delete(neighbours[u], v)
		}
		clear(neighbours[v])
		slices.Sort(around)
		for i, a := range around {
			for _, b := range around[:i] {
				neighbours[a][b], neighbours[b][a] = true, true
				s.addTriangle(g, v, a, b)
			}
		}
		queue = append(queue, around...)
	}
}

func (s *Solver) addTriangle(g *graph, x, y, z int32) {
	for _, t := range [6][3]int32{{x, y, z}, {x, z, y}, {y, x, z}, {y, z, x}, {z, x, y}, {z, y, x}} {
		s.sat.AddClause(s.between(g, t[0], t[1], s.AtMost).Not(), s.between(g, t[1], t[2], s.AtMost).Not(), s.between(g, t[0], t[2], s.AtMost))
	}
}
