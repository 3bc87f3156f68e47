package formula

import (
	"hash/maphash"
	"math/bits"
)

// atomEntry is a slot of the open addressing over atoms. A short name is its own key, so that
// finding it misses the cache only once, which is much of the time of reading a large problem.
type atomEntry struct {
	key     uint64 // 0 is free
	formula Formula
}

const longestOwnKey = 7

var nameSeed = maphash.MakeSeed()

func nameKey(name string) uint64 {
	if len(name) > longestOwnKey {
		return maphash.String(nameSeed, name) | 1<<63
	}
	key := uint64(1)
	for i := range len(name) {
		key = key<<8 | uint64(name[i])
	}
	return key
}

// atomSlot returns the entry of an atom, or else the free one in which it belongs.
func (g *Graph) atomSlot(key uint64, name string) *atomEntry {
	if 4*len(g.names) >= 3*len(g.atoms) {
		old := g.atoms
		g.atoms = make([]atomEntry, max(4, 2*len(old)))
		for _, e := range old {
			if e.key != 0 {
				*g.probeAtoms(e.key, func(Formula) bool { return false }) = e
			}
		}
	}
	return g.probeAtoms(key, func(f Formula) bool { return len(name) <= longestOwnKey || g.Name(f) == name })
}

func (g *Graph) probeAtoms(key uint64, matches func(Formula) bool) *atomEntry {
	const odd = 0x9E3779B97F4A7C15
	high, low := bits.Mul64(key, odd)
	for i, _ := bits.Mul64((high^low)*odd, uint64(len(g.atoms))); ; i++ {
		if e := &g.atoms[i&uint64(len(g.atoms)-1)]; e.key == 0 || e.key == key && matches(e.formula) {
			return e
		}
	}
}
