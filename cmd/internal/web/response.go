package web

import (
	"bufio"
	"context"
	"encoding/json"
	"io"
	"net/http"
	"time"

	"github.com/tnorm-solver/tnorm/cmd/internal/web/worker"
)

// response is one JSON object, or a stream of them, a line each.
type response struct {
	w        http.ResponseWriter
	streamed bool
	started  bool
}

// relay passes on answers until the worker ends or fails. An error means that
// nobody is left to read them.
func (r *response) relay(ctx context.Context, from *bufio.Reader) (*worker.Failure, error) {
	for {
		answer, failure, err := worker.Receive(from)
		switch {
		case err != nil || failure != nil:
			_, _ = io.Copy(io.Discard, from) // lets the worker finish; its exit status tells the rest
			return failure, nil
		case ctx.Err() != nil:
			continue // an interrupted worker's "unknown" would hide the real cause
		}
		if err := r.send(answer); err != nil {
			return nil, err
		}
	}
}

func (r *response) send(line []byte) error {
	if r.streamed {
		r.w.Header().Set("Content-Type", "application/x-ndjson")
	} else {
		r.w.Header().Set("Content-Type", "application/json")
	}
	r.started = true
	if err := r.renewDeadline(); err != nil {
		return err
	}
	if _, err := r.w.Write(line); err != nil {
		return err
	}
	return http.NewResponseController(r.w).Flush()
}

// fail gives the failure as the response, or as the last line of a stream that has begun.
func (r *response) fail(failure *worker.Failure) {
	switch {
	case r.renewDeadline() != nil:
	case !r.started:
		refuse(r.w, failure)
	case r.streamed:
		_ = json.NewEncoder(r.w).Encode(failure) // fails only if the client has left
	}
}

func (r *response) renewDeadline() error {
	return http.NewResponseController(r.w).SetWriteDeadline(time.Now().Add(transferTime))
}
