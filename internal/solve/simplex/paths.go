package simplex

import "github.com/tnorm-solver/tnorm/internal/solve/cdcl"

// A constraint on at most two unknowns, each with the factor 1 or −1, says p ≥ q + c of two
// nodes, where a node is an unknown, its negative, or 0. Such constraints hold together unless
// their graph has a cycle of positive length (Shostak; Miné). The longest path to each node
// is its least value, so keeping those paths finds the cycles and also refutes bounds, which
// no pivot does.

// node n^1 is the negative of node n. Nodes 0 and 1 are 0.
type node int32

// arc says to ≥ from + length.
type arc struct {
	from, to node
	length   int64
	lit      cdcl.Lit
}

func (a arc) mirror() arc { return arc{a.to ^ 1, a.from ^ 1, a.length, a.lit} }

// rise is a least value that a node got through an arc.
type rise struct {
	arc
	value    int64
	previous int32 // the node's rise before it
}

// paths keeps the least value of each node, and how it came about.
type paths struct {
	least  []int64 // by node
	latest []int32 // by node: its last rise
	out    [][]arc // by node
	rises  []rise  // each node's first comes from its domain, and has no arc
	given  int32   // so many rises need no reasons
	queue  []node
}

func (p *paths) addNode(least int64) {
	p.least, p.latest, p.out = append(p.least, least), append(p.latest, p.given), append(p.out, nil)
	p.rises = append(p.rises, rise{arc: arc{to: node(p.given)}, value: least})
	p.given++
}

// add asserts an arc. If that is contradictory, it returns the reasons, appended to buffer.
func (p *paths) add(added arc, buffer []cdcl.Lit) (conflict []cdcl.Lit) {
	p.out[added.from] = append(p.out[added.from], added)
	p.queue = p.queue[:0]
	for arcs, next := []arc{added}, 0; ; next++ {
		for _, a := range arcs {
			value := p.least[a.from] + a.length
			switch {
			case value <= p.least[a.to]:
				continue
			case a.to == added.from:
				return p.explainCycle(a, added, buffer)
			case value+p.least[a.to^1] > 0:
				return p.explainClash(a, p.least[a.to^1], append(buffer, a.lit))
			}
			p.rises = append(p.rises, rise{a, value, p.latest[a.to]})
			p.least[a.to], p.latest[a.to] = value, int32(len(p.rises)-1)
			p.queue = append(p.queue, a.to)
		}
		if next == len(p.queue) {
			return nil
		}
		arcs = p.out[p.queue[next]]
	}
}

// remove takes back the last arc from that node. Its rises are for undo.
func (p *paths) remove(from node) { p.out[from] = p.out[from][:len(p.out[from])-1] }

// undo takes back all but so many rises.
func (p *paths) undo(kept int) {
	for i := len(p.rises) - 1; i >= kept; i-- {
		r := &p.rises[i]
		p.least[r.to], p.latest[r.to] = p.rises[r.previous].value, r.previous
	}
	p.rises = p.rises[:kept]
}

// holdsAtLeast reports whether a holds where each unknown has its least value.
func (p *paths) holdsAtLeast(a arc) bool {
	value := func(n node) int64 { return p.least[n&^1] * int64(1-2*(n&1)) }
	return value(a.to) >= value(a.from)+a.length
}

// firstReaching returns the earliest rise that took n to that value, since earlier reasons make for better lessons.
func (p *paths) firstReaching(n node, value int64) int32 {
	i := p.latest[n]
	for i >= p.given && p.rises[p.rises[i].previous].value >= value {
		i = p.rises[i].previous
	}
	return i
}

// explain appends reasons why n is at least needed, and returns the value that they give it.
func (p *paths) explain(n node, needed int64, reasons []cdcl.Lit) ([]cdcl.Lit, int64) {
	for length := int64(0); ; {
		i := p.firstReaching(n, needed-length)
		r := &p.rises[i]
		if i < p.given {
			return reasons, r.value + length
		}
		reasons, n, length = append(reasons, r.lit), r.from, length+r.length
	}
}

// explainClash appends reasons why a cannot hold. They date from when the negative of its end had that least value.
func (p *paths) explainClash(a arc, opposite int64, reasons []cdcl.Lit) []cdcl.Lit {
	reasons, start := p.explain(a.from, 1-a.length-opposite, reasons)
	reasons, _ = p.explain(a.to^1, 1-a.length-start, reasons)
	return reasons
}

// explainCycle appends the arcs that lead from the added one to the one that closes the cycle.
func (p *paths) explainCycle(closing, added arc, reasons []cdcl.Lit) []cdcl.Lit {
	for a := closing; a != added; a = p.rises[p.latest[a.from]].arc {
		reasons = append(reasons, a.lit)
	}
	return append(reasons, added.lit)
}
