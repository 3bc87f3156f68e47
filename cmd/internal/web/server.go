// Package web serves the teaching page and its JSON routes.
//
// The server never looks into a problem. It admits a request, hands it to a
// process of its own (see package worker) and relays the answer, so that one
// request's memory can be limited, and given back, apart from all others.
package web

import (
	"context"
	"embed"
	"encoding/json"
	"errors"
	"io/fs"
	"net"
	"net/http"
	"path"
	"time"

	"github.com/tnorm-solver/tnorm/cmd/internal/web/worker"
	"github.com/tnorm-solver/tnorm/smt"
)

//go:embed page
var embedded embed.FS

const (
	maxRequestBytes = 1 << 20
	// transferTime is how long a client may take to send a request or to read a part of the answer.
	transferTime = 10 * time.Second
)

// Config is what the person who starts the server decides.
type Config struct {
	// Worker is the command line of a process that calls [worker.Run].
	Worker []string
	// Limits hold for each request.
	Limits worker.Limits
	// MaxRunning is the number of requests worked on at once, at least 2.
	MaxRunning int
	// Hosts are the names, besides localhost, under which the server may be reached.
	Hosts []string
}

// Serve answers requests until ctx ends, and returns once all their work has stopped.
func Serve(ctx context.Context, listener net.Listener, config Config) error {
	server := &http.Server{
		Handler:        newHosts(listener.Addr(), config.Hosts).guard(newRoutes(config)),
		BaseContext:    func(net.Listener) context.Context { return ctx },
		ReadTimeout:    transferTime,
		WriteTimeout:   transferTime,
		IdleTimeout:    time.Minute,
		MaxHeaderBytes: 64 << 10,
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	// Shutdown would wait for seconds on the spare connections that browsers open.
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), 2*exitTime)
	defer cancel()
	if err := server.Shutdown(grace); !errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	return server.Close()
}

func newRoutes(config Config) http.Handler {
	mux := http.NewServeMux()
	page, _ := fs.Sub(embedded, "page") // fails only for a malformed name
	files := http.FileServerFS(page)
	mux.Handle("GET /{$}", files)
	mux.HandleFunc("GET /{file}", func(w http.ResponseWriter, r *http.Request) {
		if contentType := contentTypeOf(r.URL.Path); contentType != "" {
			w.Header().Set("Content-Type", contentType)
		}
		files.ServeHTTP(w, r)
	})
	jobs := &dispatcher{config: config, gate: newGate(config.MaxRunning)}
	mux.HandleFunc("GET /api/info", jobs.info)
	for _, route := range worker.Routes() {
		mux.HandleFunc("POST /api/"+route, func(w http.ResponseWriter, r *http.Request) { jobs.serve(w, r, route) })
	}
	return mux
}

// contentTypeOf does not ask the system, whose table on Windows can call scripts plain text.
func contentTypeOf(name string) string {
	switch path.Ext(name) {
	case ".js":
		return "text/javascript; charset=utf-8"
	case ".css":
		return "text/css; charset=utf-8"
	}
	return ""
}

func (d *dispatcher) info(w http.ResponseWriter, _ *http.Request) {
	writeJSON(w, http.StatusOK, struct {
		Solvers    []string `json:"solvers"`
		Running    int      `json:"running"`
		MaxRunning int      `json:"max_running"`
		MaxBytes   int      `json:"max_request_bytes"`
		MaxSeconds float64  `json:"max_seconds"`
		MaxMemory  int64    `json:"max_memory_bytes"`
	}{
		append([]string{}, smt.Installed()...), d.gate.count(), d.config.MaxRunning,
		maxRequestBytes, d.config.Limits.Time.Seconds(), int64(d.config.Limits.Memory),
	})
}

func writeJSON[Body any](w http.ResponseWriter, status int, body Body) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(body) // fails only if the client has left
}

func refuse(w http.ResponseWriter, failure *worker.Failure) {
	if failure.Status == http.StatusServiceUnavailable {
		w.Header().Set("Retry-After", "1")
	}
	writeJSON(w, failure.Status, failure)
}
