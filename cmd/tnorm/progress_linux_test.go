package main

import (
	"io"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

// openTerminal returns the two ends of a pseudo-terminal.
func openTerminal(t *testing.T) (screen, terminal *os.File) {
	screen, err := os.OpenFile("/dev/ptmx", os.O_RDWR|syscall.O_NOCTTY, 0)
	if err != nil {
		t.Skip(err)
	}
	t.Cleanup(func() { _ = screen.Close() })
	number, err := unix.IoctlGetInt(int(screen.Fd()), unix.TIOCGPTN)
	if err == nil {
		err = unix.IoctlSetPointerInt(int(screen.Fd()), unix.TIOCSPTLCK, 0)
	}
	if err == nil {
		terminal, err = os.OpenFile("/dev/pts/"+strconv.Itoa(number), os.O_RDWR|syscall.O_NOCTTY, 0)
	}
	if err != nil {
		t.Skip(err)
	}
	return screen, terminal
}

func TestTheProgressLineKeepsOutOfTyping(t *testing.T) {
	const slowSolver = "--smt-command=sh -c 'sleep 1; echo unsat'"
	for name, c := range map[string]struct {
		args         []string
		typed, shown bool // else standard input is a pipe
	}{
		"typed":                {[]string{"valid", "-"}, true, false},
		"typed during work":    {[]string{"valid", "-lG", slowSolver, "-e", "a -> a", "-"}, true, false},
		"typed for bench":      {[]string{"bench", "--engines=cdcl", "--mode=library", "-"}, true, false},
		"typed through a pipe": {[]string{"valid"}, false, false},
		"work from a pipe":     {[]string{"valid", "-lG", slowSolver}, false, true},
		"no standard input":    {[]string{"valid", "-lG", slowSolver, "-e", "a -> a"}, true, true},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			screen, terminal := openTerminal(t)
			cmd := exec.CommandContext(t.Context(), "tnorm", c.args...)
			cmd.Env, cmd.Stderr = append(os.Environ(), "TERM=xterm"), terminal
			keyboard := io.WriteCloser(screen)
			if c.typed {
				cmd.Stdin = terminal
			} else {
				keyboard, _ = cmd.StdinPipe()
			}
			if err := cmd.Start(); err != nil {
				t.Fatal(err)
			}
			_ = terminal.Close()
			time.Sleep(time.Second) // the line is due after half of that
			if c.typed {
				_, _ = io.WriteString(keyboard, "a -> a\n\x04\x04\x04")
			} else {
				_, _ = io.WriteString(keyboard, "a -> a\n")
				_ = keyboard.Close()
			}
			seen, _ := io.ReadAll(screen) // it ends with an error when the command does
			if err := cmd.Wait(); err != nil || strings.Contains(string(seen), "\x1b[K") != c.shown {
				t.Errorf("the terminal shows %q (%v)", seen, err)
			}
		})
	}
}
