package batch

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/term"
)

// The names under which inputs that are no files appear in the output.
const (
	stdinName      = "<stdin>"
	expressionName = "<expr>"
)

// Inputs is where a command's problems come from.
type Inputs struct {
	// Texts are problems given on the command line. They come before the Paths.
	Texts []string
	// Paths are files, folders, and "-" for standard input.
	Paths []string
	// Format names the inputs' format; "" recognises each by its content.
	Format string
	Shard  Shard
}

// Source is one opened input.
type Source struct {
	Name string
	io.Reader
}

// Validate fails if nothing names an input and standard input is a terminal.
func (in Inputs) Validate() error {
	if in.isImplicit() && term.IsTerminal(int(os.Stdin.Fd())) {
		return errors.New("no input: name a file, or give a formula as in -e 'a -> a & a'")
	}
	return nil
}

func (in Inputs) isImplicit() bool { return len(in.Texts)+len(in.Paths) == 0 }

// Sources yields each input, open until the next is asked for, or why it cannot be opened.
// Folders are walked in sorted order, without their hidden files.
func (in Inputs) Sources(ctx context.Context) iter.Seq2[Source, error] {
	return func(yield func(Source, error) bool) {
		for _, text := range in.Texts {
			if !yield(Source{expressionName, strings.NewReader(text)}, nil) {
				return
			}
		}
		paths := in.Paths
		if in.isImplicit() {
			paths = []string{"-"}
		}
		for _, path := range paths {
			if !visit(ctx, path, yield) {
				return
			}
		}
	}
}

func visit(ctx context.Context, path string, yield func(Source, error) bool) bool {
	if ctx.Err() != nil {
		return false
	}
	if path == "-" {
		return visitStream(ctx, stdinName, func() (io.ReadCloser, error) { return io.NopCloser(os.Stdin), nil }, yield)
	}
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return yield(Source{}, unreadable(path, err))
	case info.IsDir():
		return visitFolder(ctx, path, yield)
	case !info.Mode().IsRegular():
		return visitStream(ctx, path, func() (io.ReadCloser, error) { return os.Open(path) }, yield)
	}
	file, err := os.Open(path)
	if err != nil {
		return yield(Source{}, unreadable(path, err))
	}
	defer file.Close() //nolint:errcheck // it was only read
	return yield(Source{path, file}, nil)
}

func visitFolder(ctx context.Context, folder string, yield func(Source, error) bool) bool {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return yield(Source{}, unreadable(folder, err))
	}
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		if !isPassedOver(path, entry) && !visit(ctx, path, yield) {
			return false
		}
	}
	return true
}

// isPassedOver is true for hidden files, for pipes and devices, which may never
// end, and for links to folders, which may form a loop.
func isPassedOver(path string, entry fs.DirEntry) bool {
	if strings.HasPrefix(entry.Name(), ".") {
		return true
	}
	if entry.IsDir() || entry.Type().IsRegular() {
		return false
	}
	target, err := os.Stat(path)
	return err == nil && !target.Mode().IsRegular()
}

// visitStream reads a pipe or a terminal in a goroutine of its own, since
// nothing else lets an interrupt end the wait for it.
func visitStream(ctx context.Context, name string, open func() (io.ReadCloser, error), yield func(Source, error) bool) bool {
	reader, writer := io.Pipe()
	defer reader.CloseWithError(nil)
	defer context.AfterFunc(ctx, func() { writer.CloseWithError(ctx.Err()) })()
	go func() {
		stream, err := open()
		if err == nil {
			_, err = io.Copy(writer, stream)
			err = errors.Join(err, stream.Close())
		}
		writer.CloseWithError(err)
	}()
	return yield(Source{name, reader}, nil)
}

func unreadable(path string, err error) error {
	if errors.Is(err, fs.ErrNotExist) && strings.ContainsAny(path, "&|<>=()~^ ") {
		return fmt.Errorf("%s: no such file; if this is a formula, put -e before it", path)
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("%s: %w", path, err)
}
