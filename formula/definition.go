package formula

import (
	"errors"
	"math"
	"sync"
)

// definition describes a logic that does not fit into the bits of a [Logic], which
// is then only its number. It never changes, and is kept until the program ends.
type definition struct {
	name   string
	pieces []Piece // of an ordinal sum
	matrix *Matrix
}

const maxMatrixBytes = 256 << 20

var definitions struct {
	sync.RWMutex
	list  []*definition
	byKey map[string]Logic
	bytes int // of their matrices
}

// internLogic returns the Logic of d. Definitions with the same key are the same
// logic, so the key must say everything about it.
func internLogic(key string, d *definition) (Logic, error) {
	definitions.Lock()
	defer definitions.Unlock()
	if l, known := definitions.byKey[key]; known {
		return l, nil
	}
	if len(definitions.list) > math.MaxUint32>>familyBits {
		return 0, errors.New("the program has defined more logics than can be numbered")
	}
	if d.matrix != nil {
		if definitions.bytes+d.matrix.size() > maxMatrixBytes {
			return 0, errors.New("the program has read over 256 MiB of different matrices (the limit)")
		}
		definitions.bytes += d.matrix.size()
	}
	if definitions.byKey == nil {
		definitions.byKey = map[string]Logic{}
	}
	l := interned | Logic(len(definitions.list))<<familyBits
	definitions.list, definitions.byKey[key] = append(definitions.list, d), l
	return l, nil
}

func (l Logic) isInterned() bool { return l&familyMask == interned }

// definition returns nil unless l came from internLogic.
func (l Logic) definition() *definition {
	if !l.isInterned() {
		return nil
	}
	definitions.RLock()
	defer definitions.RUnlock()
	if number := int(l >> familyBits); number < len(definitions.list) {
		return definitions.list[number]
	}
	return nil
}
