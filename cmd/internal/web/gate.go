package web

import (
	"context"
	"net/http"
	"time"

	"github.com/tnorm-solver/tnorm/cmd/internal/web/worker"
)

const (
	// quickTime is how long a request may run before it counts as a long one.
	quickTime = time.Second
	// queueTime is how long a request may wait for its turn.
	queueTime = 3 * time.Second
	// queuedPerPlace bounds the requests, and so the bodies, that the server holds.
	queuedPerPlace = 16
)

// gate bounds the requests that run at once. Nobody can tell a hard problem
// beforehand, so all start alike, but only half of the places may be held for
// longer than quickTime. Hard problems thus never shut out easy ones.
type gate struct {
	held, running, long semaphore
}

func newGate(places int) *gate {
	return &gate{
		held:    make(semaphore, places*queuedPerPlace),
		running: make(semaphore, places),
		long:    make(semaphore, places/2),
	}
}

func (g *gate) count() int { return len(g.running) }

// run calls work in its turn. The context of work ends, with the cause [busy],
// if it turns out to be long while the places for long work are taken.
func (g *gate) run(ctx context.Context, work func(context.Context)) (admitted bool) {
	select {
	case g.running <- struct{}{}:
		defer g.running.release()
	case <-time.After(queueTime):
		return false
	case <-ctx.Done():
		return false
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	promotion := time.AfterFunc(quickTime, func() {
		if !g.long.tryAcquire() {
			stop(busy("this problem takes longer, and the server is busy with other long ones: try again shortly"))
			return
		}
		context.AfterFunc(ctx, g.long.release)
	})
	defer promotion.Stop()
	work(ctx)
	return true
}

func busy(message string) *worker.Failure {
	return &worker.Failure{Status: http.StatusServiceUnavailable, Cause: "busy", Message: message}
}

type semaphore chan struct{}

func (s semaphore) tryAcquire() bool {
	select {
	case s <- struct{}{}:
		return true
	default:
		return false
	}
}

func (s semaphore) release() { <-s }
