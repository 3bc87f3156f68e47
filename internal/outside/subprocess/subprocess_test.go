//go:build unix

package subprocess

import (
	"io"
	"testing"
	"time"
)

func TestHeldOutputWaitsForASlowReader(t *testing.T) {
	p, err := Start([]string{"echo", "last words"}, nil)
	if err != nil {
		t.Fatal(err)
	}
	defer p.Stop()
	p.Hold()
	<-p.Exited
	time.Sleep(lingering * 3 / 2)
	if text, err := io.ReadAll(p.Stdout); string(text) != "last words\n" || err != nil {
		t.Errorf("got %q, %v", text, err)
	}
}
