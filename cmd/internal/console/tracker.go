package console

import (
	"fmt"
	"os"
	"slices"
	"sync/atomic"

	"golang.org/x/term"
)

// Tracker keeps a progress line on a series of tasks. It is safe for concurrent use.
type Tracker struct {
	// Stop takes the line away.
	Stop func()

	latest          atomic.Pointer[fmt.Stringer]
	begun, finished atomic.Int64
}

// Track starts a progress line for tasks that are read from the paths. The line must not
// run into what a person types: there is none if a path is the terminal, and none during
// the wait for other standard input, which may be a pipe from the keyboard.
func (c *Console) Track(paths []string) *Tracker {
	t := &Tracker{Stop: func() {}}
	readsStdin := slices.ContainsFunc(paths, func(path string) bool { return path == "-" || path == "/dev/stdin" || path == "/dev/fd/0" })
	if readsStdin && term.IsTerminal(int(os.Stdin.Fd())) || slices.Contains(paths, "/dev/tty") {
		return t
	}
	t.Stop = c.Progress(func() string {
		switch finished := t.finished.Load(); {
		case t.begun.Load() > finished:
			return fmt.Sprintf("%d done, now %v", finished, *t.latest.Load())
		case readsStdin:
			return ""
		}
		return "reading"
	})
	return t
}

// Begin notes that a task has begun. [Tracker.End] must follow.
func (t *Tracker) Begin(task fmt.Stringer) {
	t.latest.Store(&task)
	t.begun.Add(1)
}

// End notes that a task is over.
func (t *Tracker) End() { t.finished.Add(1) }
