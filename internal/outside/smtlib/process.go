package smtlib

import (
	"bufio"
	"errors"
	"io"
	"os"
	"os/exec"
	"runtime"
	"sync"
	"time"
)

// patience is how long we wait for something that a working solver does at once.
const patience = time.Second

// process is a running solver with everything it has started.
type process struct {
	// The pipes are our own, since exec's would tie Wait to every child that holds one open.
	stdin, stdout, stderr *os.File
	replies               replyReader
	questions             int

	written chan struct{} // closed when all that was sent has been written, or cannot be
	exited  chan struct{} // closed when the process is gone and status is set
	drained chan struct{} // closed when complaint is set
	kill    func()        // ends the process and its children; does nothing a second time

	status    string
	complaint []byte // the beginning of its standard error
}

func start(command []string) (*process, error) {
	childIn, stdin, err1 := os.Pipe()
	stdout, childOut, err2 := os.Pipe()
	stderr, childErr, err3 := os.Pipe()
	defer closeAll(childIn, childOut, childErr)
	p := &process{
		stdin: stdin, stdout: stdout, stderr: stderr,
		replies: replyReader{in: bufio.NewReader(stdout)},
		written: make(chan struct{}), exited: make(chan struct{}), drained: make(chan struct{}),
	}
	close(p.written)
	err := errors.Join(err1, err2, err3)
	if err == nil {
		cmd := exec.Command(command[0], command[1:]...)
		cmd.Stdin, cmd.Stdout, cmd.Stderr = childIn, childOut, childErr
		started := make(chan error)
		go p.supervise(cmd, started)
		err = <-started
	}
	if err != nil {
		closeAll(stdin, stdout, stderr)
		return nil, err
	}
	go p.drain()
	return p, nil
}

func closeAll(files ...*os.File) {
	for _, f := range files {
		_ = f.Close() // a pipe holds nothing that closing could lose
	}
}

func (p *process) supervise(cmd *exec.Cmd, started chan<- error) {
	// Linux kills the solver when the thread that started it ends, so keep that thread.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	kill, err := StartGroup(cmd)
	if err != nil {
		started <- err
		return
	}
	p.kill = sync.OnceFunc(kill)
	started <- nil
	p.status = "exit status 0"
	if err := cmd.Wait(); err != nil {
		p.status = err.Error()
	}
	p.kill()
	close(p.exited)
	// A child that has left the group may still hold the pipes open.
	time.AfterFunc(patience, func() { closeAll(p.stdin, p.stdout, p.stderr) })
}

func (p *process) drain() {
	defer close(p.drained)
	const keptBytes = 2048
	p.complaint, _ = io.ReadAll(io.LimitReader(p.stderr, keptBytes))
	_, _ = io.Copy(io.Discard, p.stderr)
}

// inTurn runs write after all earlier writes and without waiting for it, since a
// solver may fill its output before it has read its input.
func (p *process) inTurn(write func()) {
	earlier, done := p.written, make(chan struct{})
	p.written = done
	go func() {
		<-earlier
		write()
		close(done)
	}()
}

// send ignores a failure, which shows as a missing reply.
func (p *process) send(text io.Reader) { p.inTurn(func() { _, _ = io.Copy(p.stdin, text) }) }

func (p *process) endInput() { p.inTurn(func() { closeAll(p.stdin) }) }

// stop ends the process, wakes whoever waits for it, and returns when it is gone.
func (p *process) stop() {
	p.kill()
	closeAll(p.stdin, p.stdout, p.stderr)
	<-p.exited
}

// lastWords describes how a process ended whose output has.
func (p *process) lastWords() string {
	select {
	case <-p.exited:
	case <-time.After(patience):
		return "it closed its output"
	}
	<-p.drained
	if complaint := printable(string(p.complaint)); complaint != "" {
		return p.status + ": " + complaint
	}
	return p.status
}
