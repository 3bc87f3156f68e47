package worker

import (
	"context"
	"runtime"
	"time"
)

// yielding lets other goroutines run whenever a search has polled it for a while.
// WebAssembly has one thread and no preemption, so a hard question would
// otherwise hold up the easy ones, the time limit and the watch on memory.
type yielding struct {
	context.Context
	polls int
	last  time.Time
}

func (y *yielding) Err() error {
	// Reading the clock is a call into JavaScript, which costs far more than a poll.
	const pollsPerLook, turn = 16, 10 * time.Millisecond
	if y.polls++; y.polls%pollsPerLook == 0 && time.Since(y.last) > turn {
		y.last = time.Now()
		runtime.Gosched()
	}
	return y.Context.Err()
}
