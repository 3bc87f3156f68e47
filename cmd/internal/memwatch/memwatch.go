// Package memwatch ends work that outgrows a limit on memory, before the system ends the process.
//
// Go cannot tell which goroutine holds what, so the limit is on the heap of the
// whole process and, on Linux, on its child processes. When that is passed, the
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
	pollInterval = 20 * time.Millisecond
	// childrenEvery is how many polls pass between two looks at child processes, which cost more.
	childrenEvery = 10
	// patience is how long a cancelled task gets to let go of its memory before the next is cancelled.
	patience = time.Second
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
}

// New returns a Watch with that limit, or for 0 with half of the memory that
// the machine gives this process. A process should have only one.
func New(limit Size) *Watch {
	return &Watch{limit: sync.OnceValue(func() Size {
		if limit == 0 {
			limit = machineMemory() / 2
		}
		// The collector then works harder near the limit, so garbage does not pass it by far.
		debug.SetMemoryLimit(int64(limit + max(limit/4, 16*MiB)))
		return limit
	})}
}

// Guard returns a context for one task, which ends with the cause
// [formula.Memory] if the task must make room. Call release when the task is over.
func (w *Watch) Guard(parent context.Context) (ctx context.Context, release func()) {
	ctx, cancel := context.WithCancelCause(parent)
	w.mu.Lock()
	defer w.mu.Unlock()
	entry := w.tasks.PushBack(&task{cancel: cancel})
	if !w.polling {
		w.polling = true
		time.AfterFunc(pollInterval, w.poll)
	}
	return ctx, func() {
		cancel(nil)
		w.mu.Lock()
		defer w.mu.Unlock()
		w.tasks.Remove(entry)
	}
}

func (w *Watch) poll() {
	// The suspect is chosen first: a task that starts during the measurement is not to blame.
	if suspect := w.suspect(); suspect != nil && w.isExceeded() {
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
func (w *Watch) suspect() *task {
	w.mu.Lock()
	defer w.mu.Unlock()
	for entry := w.tasks.Front(); entry != nil; entry = entry.Next() {
		switch t := entry.Value.(*task); {
		case t.cancelled.IsZero():
			return t
		case time.Since(t.cancelled) < patience:
			return nil
		}
	}
	return nil
}

// isExceeded reports whether the limit is reached even without the heap's garbage.
func (w *Watch) isExceeded() bool {
	var children Size
	if w.polls++; w.polls%childrenEvery == 0 {
		children = childrenMemory()
	}
	if children+heap() <= w.limit() {
		return false
	}
	runtime.GC()
	// With less than a tenth to spare, the work would do little but collect garbage.
	return children+heap() > w.limit()-w.limit()/10
}

// heap returns the size of the heap's objects, with the garbage among them. Package
// runtime/metrics would tell without a pause, but linking it slows every start-up.
func heap() Size {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return Size(stats.HeapAlloc)
}
