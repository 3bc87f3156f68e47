package web

import (
	"context"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestLongWorkLeavesPlacesForQuickWork(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		g := newGate(4)
		ctx, leave := context.WithCancel(t.Context())
		causes := make(chan error, 4)
		endless := func(ctx context.Context) { <-ctx.Done(); causes <- context.Cause(ctx) }
		for range 4 {
			go g.run(ctx, endless)
		}
		synctest.Wait()
		start := time.Now()
		if !g.run(ctx, func(context.Context) {}) || time.Since(start) != quickTime {
			t.Errorf("quick work was not admitted when long work had to yield, but waited %v", time.Since(start))
		}
		synctest.Wait()
		if len(causes) != 2 || g.count() != 2 {
			t.Fatalf("%d were turned away and %d run, want 2 and 2", len(causes), g.count())
		}
		if cause := <-causes; !strings.Contains(cause.Error(), "busy") {
			t.Errorf("long work ended with %v", cause)
		}
		leave()
		synctest.Wait()
		if len(g.long) != 0 || g.count() != 0 {
			t.Errorf("%d long places and %d in all are still held", len(g.long), g.count())
		}
	})
}

func TestWaitingForATurnIsBounded(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		g := newGate(2)
		for range 2 {
			go g.run(t.Context(), func(context.Context) { <-t.Context().Done() })
		}
		synctest.Wait()
		start := time.Now()
		if g.run(t.Context(), func(context.Context) {}) || time.Since(start) != queueTime {
			t.Errorf("a full gate did not refuse after %v", queueTime)
		}
	})
}
