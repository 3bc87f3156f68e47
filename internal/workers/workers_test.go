package workers

import (
	"slices"
	"sync"
	"testing"
)

func TestOrderedCommitsInOrderWhateverFinishesFirst(t *testing.T) {
	items := []int{0, 1, 2, 3, 4, 5, 6, 7}
	var others sync.WaitGroup
	others.Add(len(items) - 1)
	var committed []int
	Ordered(2, slices.Values(items), func(i int) func() {
		if i == 0 {
			others.Wait()
		} else {
			defer others.Done()
		}
		if i == 5 {
			return nil
		}
		return func() { committed = append(committed, i) }
	})
	if want := []int{0, 1, 2, 3, 4, 6, 7}; !slices.Equal(committed, want) {
		t.Errorf("got %v, want %v", committed, want)
	}
}

func TestBadShardsAreRefused(t *testing.T) {
	for _, text := range []string{"", "2", "0/2", "3/2", "1/0", "-1/-1", "1/2/3", "a/b"} {
		if new(Shard).Set(text) == nil {
			t.Errorf("%q is accepted", text)
		}
	}
}
