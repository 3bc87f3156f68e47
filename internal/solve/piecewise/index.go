package piecewise

// index finds things by hash, with open addressing. Their numbers are above 0.
type index[ID ~int32] struct {
	slots []slot[ID]
	count int
}

type slot[ID ~int32] struct {
	hash uint32
	id   ID
}

// find returns the slot of the thing with that hash that matches. If there is none,
// it returns an empty slot, whose id the caller must set before it looks again.
func (x *index[ID]) find(hash uint64, matches func(ID) bool) *slot[ID] {
	if 2*x.count >= len(x.slots) {
		old := x.slots
		x.slots = make([]slot[ID], max(32, 4*len(old)))
		for _, s := range old {
			if s.id != 0 {
				*x.probe(s.hash, func(ID) bool { return false }) = s
			}
		}
	}
	found := x.probe(uint32(hash>>16), matches)
	if found.id == 0 {
		found.hash = uint32(hash >> 16)
		x.count++
	}
	return found
}

func (x *index[ID]) probe(hash uint32, matches func(ID) bool) *slot[ID] {
	for i := hash; ; i++ {
		if s := &x.slots[i&uint32(len(x.slots)-1)]; s.id == 0 || s.hash == hash && matches(s.id) {
			return s
		}
	}
}

func (x *index[ID]) emptied() index[ID] {
	clear(x.slots)
	return index[ID]{slots: x.slots}
}

func mix(hash, word uint64) uint64 {
	hash = (hash ^ word) * 0x9E3779B97F4A7C15
	return hash ^ hash>>31
}
