package batch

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

func TestShardsPartitionTheProblems(t *testing.T) {
	var seen []string
	for _, shard := range []string{"1/3", "2/3", "3/3"} {
		in := Inputs{Texts: []string{"a\n\nb\n\nc &\n", "d, e, dVe\n\nf"}}
		if err := in.Shard.Set(shard); err != nil {
			t.Fatal(err)
		}
		for p, err := range in.Problems(t.Context()) {
			switch {
			case IsWarning(err):
				seen = append(seen, shard+" warning")
			case err != nil:
				seen = append(seen, shard+" error")
			default:
				seen = append(seen, shard+" "+p.Atoms()[0])
			}
		}
	}
	if want := []string{"1/3 a", "1/3 warning", "1/3 d", "2/3 b", "2/3 f", "3/3 error"}; !slices.Equal(seen, want) {
		t.Errorf("got %q, want %q", seen, want)
	}
}

func TestBadShardsAreRefused(t *testing.T) {
	for _, text := range []string{"", "2", "0/2", "3/2", "1/0", "-1/-1", "1/2/3", "a/b"} {
		if new(Shard).Set(text) == nil {
			t.Errorf("%q is accepted", text)
		}
	}
}
