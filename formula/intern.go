package formula

import (
	"errors"
	"math"
	"slices"

	"github.com/tnorm-solver/tnorm/internal/num/rat"
)

// constantKey is a small fraction itself, or the text of a large one.
type constantKey struct {
	num, den int64
	text     string
}

func keyOf(c rat.Rat) constantKey {
	if num, den, small := c.Small(); small {
		return constantKey{num: num, den: den}
	}
	return constantKey{text: c.String()}
}

func (g *Graph) add(n node) Formula {
	if len(g.nodes) == math.MaxInt32 {
		return g.fail(errors.New("too many formulas for one graph"))
	}
	if len(g.nodes) == cap(g.nodes) { // append would grow large slices by only a quarter
		more := max(16, len(g.nodes))
		g.nodes, g.firstOver = slices.Grow(g.nodes, more), slices.Grow(g.firstOver, more)
	}
	g.nodes, g.firstOver = append(g.nodes, n), append(g.firstOver, 0)
	return Formula(len(g.nodes) - 1)
}

// intern looks first at the one formula that n's later operand remembers. Most
// formulas are the first over theirs, and so never touch the hash table.
func (g *Graph) intern(n node) Formula {
	later := n.left
	if n.op != Power {
		later = max(later, n.right)
	}
	switch first := g.firstOver[later]; {
	case first == 0:
		f := g.add(n)
		g.firstOver[later] = max(f, 0)
		return f
	case g.nodes[first] == n:
		return first
	}
	return g.internHashed(n)
}

// entry keeps its hash, so neither probing nor growing has to fetch nodes.
type entry struct {
	hash    uint32
	formula Formula
}

func (g *Graph) internHashed(n node) Formula {
	if 2*g.hashed >= len(g.table) {
		g.growTable()
	}
	bits := (uint64(uint32(n.left))<<32 | uint64(uint32(n.right))) + uint64(n.op)<<58
	hash := uint32((bits ^ bits>>29) * 0x9E3779B97F4A7C15 >> 32)
	for i := hash; ; i++ {
		switch e := &g.table[i&uint32(len(g.table)-1)]; {
		case e.formula == 0:
			f := g.add(n)
			*e, g.hashed = entry{hash, max(f, 0)}, g.hashed+1
			return f
		case e.hash == hash && g.nodes[e.formula] == n:
			return e.formula
		}
	}
}

func (g *Graph) growTable() {
	old := g.table
	g.table = make([]entry, max(8, 2*len(old)))
	mask := uint32(len(g.table) - 1)
	for _, e := range old {
		if e.formula == 0 {
			continue
		}
		i := e.hash
		for g.table[i&mask].formula != 0 {
			i++
		}
		g.table[i&mask] = e
	}
}
