// Package workers spreads a stream of work over cores, keeping its order, and over machines, by shards.
package workers

import (
	"iter"
	"sync"
)

// lookahead is how many finished items per worker may wait for an earlier, slower one.
const lookahead = 128

// Ordered calls work on the items, on up to so many at once. It calls the
// functions that work returns, unless nil, one at a time and in the items' order.
func Ordered[T any](atOnce int, items iter.Seq[T], work func(T) (commit func())) {
	if atOnce <= 1 {
		for item := range items {
			if commit := work(item); commit != nil {
				commit()
			}
		}
		return
	}
	pending := make(chan chan func(), lookahead*atOnce)
	var committer sync.WaitGroup
	committer.Go(func() {
		for result := range pending {
			if commit := <-result; commit != nil {
				commit()
			}
		}
	})
	tasks := make(chan func())
	started := 0
	for item := range items {
		if started < atOnce {
			started++
			go runAll(tasks)
		}
		result := make(chan func(), 1)
		pending <- result
		tasks <- func() { result <- work(item) }
	}
	close(tasks)
	close(pending)
	committer.Wait()
}

func runAll(tasks <-chan func()) {
	for task := range tasks {
		task()
	}
}
