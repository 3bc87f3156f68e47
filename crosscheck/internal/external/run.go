package external

import (
	"context"
	"io"
	"os"
	"os/exec"
	"runtime"
	"sync"
	"time"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/outside/smtlib"
)

// maxOutput is the most that a solver may print on one problem.
const maxOutput = 1 << 20

// lingering is how long the output stays open for a child that has left the solver's process group.
const lingering = time.Second

// output is what a program that ended by itself printed on both streams, and how it ended.
type output struct {
	text, status string
	succeeded    bool
}

// run runs a command, and kills it with its children when it floods or ctx ends.
func run(ctx context.Context, words []string) (output, error) {
	reader, writer, err := os.Pipe()
	if err != nil {
		return output{}, unanswered(formula.Limit, "the external solver cannot be started: %v", err)
	}
	closeReader := func() { _ = reader.Close() } // a pipe holds nothing that closing could lose
	defer closeReader()
	// Linux kills the solver when the thread that started it ends, so keep that thread.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	cmd := exec.Command(words[0], words[1:]...)
	cmd.Stdout, cmd.Stderr = writer, writer
	killGroup, err := smtlib.StartGroup(cmd)
	_ = writer.Close() // the child has its own copy
	if err != nil {
		return output{}, unanswered(formula.SolverFailed, "the external solver cannot be started: %v", err)
	}
	kill := sync.OnceFunc(killGroup)
	defer context.AfterFunc(ctx, func() { kill(); closeReader() })()

	printed := make(chan []byte)
	go func() {
		text, _ := io.ReadAll(io.LimitReader(reader, maxOutput+1)) // an error is the end of the output
		if len(text) > maxOutput {
			kill()
		}
		printed <- text
	}()
	succeeded := cmd.Wait() == nil // solvers give their verdicts all sorts of exit codes
	kill()
	defer time.AfterFunc(lingering, closeReader).Stop()
	result := output{string(<-printed), cmd.ProcessState.String(), succeeded}
	switch {
	case ctx.Err() != nil:
		return output{}, context.Cause(ctx)
	case len(result.text) > maxOutput:
		return output{}, unanswered(formula.SolverFailed, "the external solver printed over %d MiB", maxOutput>>20)
	case cmd.ProcessState == nil || !cmd.ProcessState.Exited():
		return output{}, unanswered(formula.SolverFailed, "the external solver crashed (%s)", result)
	}
	return result, nil
}
