package main

import (
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"

	"github.com/tnorm-solver/tnorm/cmd/internal/console"
)

// A small problem is answered in less time than a process takes to start, so start-up is worth trimming.

// reserveStack grows the stack in one step while it is nearly empty. Doubling it
// again and again from deep calls takes longer than a small problem does.
//
//go:noinline
func reserveStack(i int) byte {
	var frame [24 << 10]byte
	return frame[i]
}

// catchInterrupts has stop called at the first Ctrl-C; a second ends the process
// at once. Catching signals takes two threads, which a run of a millisecond can do
// without: they are started a moment later, or when the returned function is called.
func catchInterrupts(stop func()) (startNow func()) {
	const delay = 5 * time.Millisecond
	startNow = sync.OnceFunc(func() {
		signals := make(chan os.Signal, 1)
		signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
		go func() {
			<-signals
			stop()
			<-signals
			os.Exit(console.Interrupted.ExitCode())
		}()
	})
	time.AfterFunc(delay, startNow)
	return startNow
}
