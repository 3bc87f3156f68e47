//go:build unix

package main

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// An answer must be printed while the next problem is still running, or this test never gets to interrupt.
func TestAnInterruptKeepsWhatWasFinished(t *testing.T) {
	text, err := exec.CommandContext(t.Context(), "tnorm", "gen", "straccia-normalised", "atoms=3000", "ratio=4.6").Output()
	hard := filepath.Join(t.TempDir(), "hard.tn")
	if err != nil || os.WriteFile(hard, text, 0o600) != nil {
		t.Fatalf("no hard problem: %v", err)
	}
	for name, args := range map[string][]string{
		"search":         {hard, hard},
		"jobs":           {"--jobs", "2", hard, hard, hard},
		"standard input": {"-"},
	} {
		t.Run(name, func(t *testing.T) {
			first, rest, code := interruptAfterOneLine(t, append([]string{"sat", "--json", "-e", "@logic G\na"}, args...))
			if !strings.Contains(first, `"sat":true`) || rest != "" || code != 130 {
				t.Errorf("printed %q and then %q, with exit code %d", first, rest, code)
			}
		})
	}
}

func interruptAfterOneLine(t *testing.T, args []string) (first, rest string, code int) {
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	cmd := exec.CommandContext(t.Context(), "tnorm", args...)
	_, err := cmd.StdinPipe() // it stays open and silent
	check(err)
	pipe, err := cmd.StdoutPipe()
	check(err)
	cmd.Stderr = cmd.Stdout
	check(cmd.Start())
	output := bufio.NewReader(pipe)
	first, err = output.ReadString('\n')
	check(err)
	check(cmd.Process.Signal(os.Interrupt))
	remaining, err := io.ReadAll(output)
	check(err)
	code, err = exitCodeOf(cmd.Wait())
	check(err)
	return first, string(remaining), code
}
