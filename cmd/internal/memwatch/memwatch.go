// Package memwatch ends work that outgrows a limit on memory, before the system ends the process.
//
// Go cannot tell which goroutine holds what, so the limit is on the memory of the
// whole process and, on Linux, of its child processes. When that is reached, the
// task that has run longest is cancelled, since a search grows with time; if
// that frees too little, the next.
package memwatch

import (
	"container/list"
	"context"
	"runtime"
	"runtime/debug"
	"sync"
	"time"

	"github.com/tnorm-solver/tnorm/formula"
)

const (
	pollInterval = 10 * time.Millisecond
	// childrenEvery is how many polls pass between two looks at child processes, which cost more.
	childrenEvery = 10
	// patience is how long a cancelled task gets to let go of its memory before the next is cancelled.
	patience = time.Second
	// program is about what is resident before there is a heap.
	program = 12 * MiB
	// leastHeap is what reading and the collector may always have, so that a tiny limit stalls neither.
	leastHeap = 8 * MiB
)

// Watch is a limit and the tasks under it. It costs nothing until one of them has run for some time.
type Watch struct {
	limit func() Size
	polls int // only the poller uses it

	mu      sync.Mutex
	tasks   list.List // of *task, oldest first
	polling bool
}

type task struct {
	cancel    context.CancelCauseFunc
	cancelled time.Time
	// reads is set for the reading of input, which is cancelled only if no other task is left.
	reads bool
}

// New returns a Watch with that limit, or for 0 with half of the memory that
// the machine gives this process. A process should have only one.
func New(limit Size) *Watch {
	return &Watch{limit: sync.OnceValue(func() Size {
		if limit == 0 {
			limit = machineMemory() / 2
		}
		// The collector then works harder near the limit, so garbage does not pass it.
		debug.SetMemoryLimit(int64(max(room(limit)/20*19, 2*leastHeap)))
		return limit
	})}
}

// room returns what a limit leaves beside the program itself.
func room(limit Size) Size { return max(limit-program, limit/2) }

// Guard returns a context for one task, which ends with the cause
// [formula.Memory] if the task must make room. Call release when the task is over.
func (w *Watch) Guard(parent context.Context) (ctx context.Context, release func()) {
	ctx, cancel := context.WithCancelCause(parent)
	remove := w.add(&task{cancel: cancel})
	return ctx, func() {
		cancel(nil)
		remove()
	}
}

// GuardReading has cancel called if the input that is being read outgrows the limit before release is.
func (w *Watch) GuardReading(cancel context.CancelCauseFunc) (release func()) {
	return w.add(&task{cancel: cancel, reads: true})
}

func (w *Watch) add(t *task) (remove func()) {
	w.mu.Lock()
	defer w.mu.Unlock()
	entry := w.tasks.PushBack(t)
	if !w.polling {
		w.polling = true
		time.AfterFunc(pollInterval, w.poll)
	}
	return func() {
		w.mu.Lock()
		defer w.mu.Unlock()
		w.tasks.Remove(entry)
	}
}

func (w *Watch) poll() {
	// The suspect is chosen first: a task that starts during the measurement is not to blame.
	if suspect := w.suspect(); suspect != nil && w.isExceeded(suspect) {
		suspect.cancelled = time.Now()
		suspect.cancel(&formula.UnansweredError{
			Cause:  formula.Memory,
			Detail: "the work outgrew the " + w.limit().String() + " of memory allowed",
		})
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.polling = w.tasks.Len() > 0; w.polling {
		time.AfterFunc(pollInterval, w.poll)
	}
}

// suspect returns the oldest task that still runs, or nil while a cancelled one is winding down.
func (w *Watch) suspect() (reader *task) {
	w.mu.Lock()
	defer w.mu.Unlock()
	for entry := w.tasks.Front(); entry != nil; entry = entry.Next() {
		switch t := entry.Value.(*task); {
		case t.cancelled.IsZero() && t.reads:
			reader = t
		case t.cancelled.IsZero():
			return t
		case time.Since(t.cancelled) < patience:
			return nil
		}
	}
	return reader
}

// isExceeded reports whether the limit is reached even without the heap's garbage.
func (w *Watch) isExceeded(suspect *task) bool {
	var children Size
	if w.polls++; w.polls%childrenEvery == 0 && !suspect.reads {
		children = childrenMemory()
	}
	allowed := room(w.limit()) - children
	if suspect.reads {
		allowed = max(allowed, leastHeap)
	}
	// The rest is for the collector's own tables, gaps in the heap, and what is allocated before the task stops.
	if heap() <= allowed/20*17 {
		return false
	}
	runtime.GC()
	return heap() > allowed/20*16
}

// heap returns the size of the heap's objects, with the garbage among them. Package
// runtime/metrics would tell without a pause, but linking it slows every start-up.
func heap() Size {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return Size(stats.HeapAlloc)
}
