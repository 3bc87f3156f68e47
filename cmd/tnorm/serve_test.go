//go:build unix

package main

import (
	"bufio"
	"io"
	"net/http"
	"os"
	"os/exec"
	"strings"
	"testing"
)

func TestServeAnswersUntilInterrupted(t *testing.T) {
	server := exec.CommandContext(t.Context(), "tnorm", "serve", "--addr", "127.0.0.1:0", "--timeout", "1m")
	stdout, err := server.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := server.Start(); err != nil {
		t.Fatal(err)
	}
	greeting, err := bufio.NewReader(stdout).ReadString('\n')
	url, found := strings.CutPrefix(strings.TrimSpace(greeting), "The page is at ")
	if !found || !strings.HasPrefix(url, "http://127.0.0.1:") {
		t.Fatalf("the server began with %q: %v", greeting, err)
	}

	response, err := http.Post(url+"api/check", "application/json", strings.NewReader(`{"text":"a -> a & a","logics":["G"]}`))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = response.Body.Close() }()
	if body, err := io.ReadAll(response.Body); !strings.Contains(string(body), `"valid":true`) {
		t.Errorf("the answer is %s: %v", body, err)
	}

	if err := server.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	if code, err := exitCodeOf(server.Wait()); code != 130 {
		t.Errorf("the exit code is %d: %v", code, err)
	}
}
