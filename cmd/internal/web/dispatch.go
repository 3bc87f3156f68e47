package web

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http"
	"os/exec"
	"time"

	"github.com/tnorm-solver/tnorm/cmd/internal/web/worker"
	"github.com/tnorm-solver/tnorm/formula"
)

const (
	// exitTime is how long a worker has to end its solver and itself before it is killed.
	exitTime = 500 * time.Millisecond
	// overtime is how long past its limit a worker has to report the time-out itself.
	overtime = 2 * time.Second
)

// dispatcher runs each request in a worker process.
type dispatcher struct {
	config Config
	gate   *gate
}

func (d *dispatcher) serve(w http.ResponseWriter, r *http.Request, route string) {
	const crowded = "the server is busy: try again shortly"
	if !d.gate.held.tryAcquire() {
		refuse(w, busy(crowded))
		return
	}
	defer d.gate.held.release()
	body, failure := readBody(w, r)
	if failure != nil {
		refuse(w, failure)
		return
	}
	out := &response{w: w, streamed: worker.Streams(route)}
	admitted := d.gate.run(r.Context(), func(ctx context.Context) {
		failure = d.runWorker(ctx, worker.Job{Route: route, Body: body, Limits: d.config.Limits}, out)
	})
	if !admitted {
		failure = busy(crowded)
	}
	if failure != nil {
		out.fail(failure)
	}
}

func readBody(w http.ResponseWriter, r *http.Request) ([]byte, *worker.Failure) {
	if mediaType, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type")); mediaType != "application/json" {
		return nil, worker.Refusal(http.StatusUnsupportedMediaType, "send JSON, with the header Content-Type: application/json")
	}
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxRequestBytes))
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		message := fmt.Sprintf("the request is over %d MiB (the limit): the command line takes larger problems", maxRequestBytes>>20)
		return nil, &worker.Failure{Status: http.StatusRequestEntityTooLarge, Cause: formula.Limit, Message: message}
	}
	if err != nil {
		return nil, worker.Refusal(http.StatusBadRequest, "the request did not arrive whole")
	}
	return body, nil
}

// runWorker relays a worker's answers, and returns when the process has gone.
func (d *dispatcher) runWorker(ctx context.Context, job worker.Job, out *response) *worker.Failure {
	ctx, cancel := context.WithTimeout(ctx, job.Limits.Time+overtime)
	defer cancel()
	cmd := exec.CommandContext(ctx, d.config.Worker[0], d.config.Worker[1:]...)
	var lastWords prefixBuffer
	cmd.Stderr = &lastWords
	stdin, inErr := cmd.StdinPipe()
	stdout, outErr := cmd.StdoutPipe()
	if err := errors.Join(inErr, outErr); err != nil {
		return job.Limits.Explain(crash(err, nil))
	}
	// A worker stops when its input closes, which also covers the death of the server.
	cmd.Cancel, cmd.WaitDelay = stdin.Close, exitTime
	if err := cmd.Start(); err != nil {
		return job.Limits.Explain(crash(err, nil))
	}
	_ = json.NewEncoder(stdin).Encode(job) // a worker that dies early is noticed by Wait
	failure, relayErr := out.relay(ctx, bufio.NewReader(stdout))
	if relayErr != nil {
		cancel()
	}
	switch err := cmd.Wait(); {
	case err == nil:
		return failure
	case ctx.Err() != nil:
		return job.Limits.Explain(context.Cause(ctx))
	default:
		return job.Limits.Explain(crash(err, lastWords))
	}
}

// crash tells a worker that the system refused memory from one that failed otherwise.
func crash(err error, lastWords []byte) error {
	for _, sign := range []string{"out of memory", "cannot allocate memory", "failed to allocate", "pthread_create failed", "stack overflow"} {
		if bytes.Contains(lastWords, []byte(sign)) {
			return &formula.UnansweredError{Cause: formula.Memory}
		}
	}
	return &formula.UnansweredError{Cause: formula.SolverFailed, Detail: "the process that worked on the request failed: " + err.Error()}
}

// prefixBuffer keeps the start of what is written to it.
type prefixBuffer []byte

func (b *prefixBuffer) Write(p []byte) (int, error) {
	*b = append(*b, p[:min(len(p), 1024-len(*b))]...)
	return len(p), nil
}
