package bench

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/outside/smtlib"
)

// output is what a process left behind.
type output struct {
	stdout, stderr capture
	status         string
}

func (o output) failure() error {
	parts := slices.DeleteFunc([]string{o.status, firstLine(o.stdout), firstLine(o.stderr)}, func(s string) bool { return s == "" })
	return failure(formula.SolverFailed, "no answer: %s", strings.Join(parts, "; "))
}

// capture keeps the beginning of a stream, enough for the model of the largest problem.
type capture []byte

func (c *capture) Write(text []byte) (int, error) {
	const limit = 256 << 20
	*c = append(*c, text[:min(len(text), limit-len(*c))]...)
	return len(text), nil
}

// runProcess runs a command to its end, or kills it and its children when ctx
// ends, and records its time and memory. It reads the file stdin, if one is named.
func runProcess(ctx context.Context, command []string, stdin string, record *Record) (out output, err error) {
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = &out.stdout, &out.stderr, 100*time.Millisecond
	if stdin != "" {
		file, err := os.Open(stdin)
		if err != nil {
			return out, err
		}
		defer file.Close() //nolint:errcheck // it was only read
		cmd.Stdin = file
	}
	// Collect now, so that our garbage neither takes the child's time nor counts as its memory.
	debug.FreeOSMemory()
	forgetOwnPeak()
	// Linux kills the child when the thread that started it ends, so keep that thread.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	start := time.Now()
	kill, err := smtlib.StartGroup(cmd)
	if err != nil {
		return out, failure(formula.SolverFailed, "%v", err)
	}
	kill = sync.OnceFunc(kill)
	defer kill()
	inTime := context.AfterFunc(ctx, kill)
	_ = cmd.Wait() // the output tells whether there is an answer, whatever the exit code
	record.Seconds, record.Memory = time.Since(start).Seconds(), peakMemory(cmd.ProcessState)
	if !inTime() {
		return out, context.Cause(ctx)
	}
	out.status = cmd.ProcessState.String()
	return out, nil
}

// scratch is a temporary folder, made when first needed. It keeps its first
// error, which is the machine's and must not be counted against an engine.
type scratch struct {
	folder string
	err    error
}

func (s *scratch) write(name string, content []byte) (path string) {
	if s.folder == "" && s.err == nil {
		s.folder, s.err = os.MkdirTemp("", "tnorm-bench-")
	}
	path = filepath.Join(s.folder, name)
	if s.err == nil {
		s.err = os.WriteFile(path, content, 0o600)
	}
	return path
}

func (s *scratch) remove() {
	if s.folder != "" {
		_ = os.RemoveAll(s.folder) // what stays is in the system's temporary folder
	}
}
