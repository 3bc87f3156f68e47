package certificate

import (
	"context"
	"errors"
	"testing"
)

func TestArithmeticThatGoesOnIsLeftWhenTheContextEnds(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	var l line
	var err error
	func() {
		defer l.catch(ctx, &err)()
		l.await(func() {
			cancel()
			<-t.Context().Done()
		})
	}()
	if !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}
