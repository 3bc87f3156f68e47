package syntax

import (
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
)

// load reads all of r, unpacks it and decodes it. Knowing the size first is what
// lets an oversized input be refused before any time goes into its problems.
func load(ctx context.Context, name string, r io.Reader) (*source, error) {
	raw, err := readInput(ctx, r)
	if err == nil && strings.HasPrefix(raw, "\x1f\x8b") {
		raw, err = gunzip(ctx, raw)
	}
	ascii := false
	if err == nil {
		raw, ascii, err = decode(raw)
	}
	switch {
	case ctx.Err() != nil:
		return nil, context.Cause(ctx)
	case err != nil:
		return nil, &Error{File: name, Line: 1, Column: 1, Message: printable(err.Error())}
	}
	return &source{name: name, text: raw, ascii: ascii, done: ctx.Done()}, nil
}

func readInput(ctx context.Context, r io.Reader) (string, error) {
	switch r := r.(type) {
	case nil:
		return "", errors.New("there is no input")
	case interface {
		io.Reader
		Len() int
	}:
		return readSized(ctx, r, int64(r.Len()))
	case fs.File:
		if info, err := r.Stat(); err == nil && info.Mode().IsRegular() {
			return readSized(ctx, r, info.Size())
		}
		return readPipe(ctx, r)
	}
	return readChunks(ctx, r)
}

func readSized(ctx context.Context, r io.Reader, size int64) (string, error) {
	if size > maxFileSize {
		return "", errTooLarge
	}
	var text strings.Builder
	text.Grow(int(size))
	_, err := io.CopyBuffer(&text, &limitedReader{ctx: ctx, r: r}, make([]byte, min(size+512, 1<<16)))
	return text.String(), err
}

// readPipe stops waiting when the context ends. A read that is blocked then stays
// behind until the file is closed or written to.
func readPipe(ctx context.Context, r io.Reader) (string, error) {
	type result struct {
		text string
		err  error
	}
	done := make(chan result, 1)
	go func() {
		text, err := readChunks(ctx, r)
		done <- result{text, err}
	}()
	select {
	case read := <-done:
		return read.text, read.err
	case <-ctx.Done():
		return "", context.Cause(ctx)
	}
}

// readChunks reads input of unknown size without the copies of a growing buffer,
// so an endless one costs no more memory than the limit.
func readChunks(ctx context.Context, r io.Reader) (string, error) {
	limited := &limitedReader{ctx: ctx, r: r}
	var chunks []string
	for size := int64(4096); ; size = min(2*size, 1<<22) {
		chunk, err := readSized(ctx, io.LimitReader(limited, size), size)
		if err != nil {
			return "", err
		}
		if chunks = append(chunks, chunk); int64(len(chunk)) < size {
			return strings.Join(chunks, ""), nil
		}
	}
}

// gunzip unpacks twice, first only to count, so a bomb is refused without being stored.
func gunzip(ctx context.Context, packed string) (string, error) {
	var size int64
	unpacker, err := gzip.NewReader(strings.NewReader(packed))
	if err == nil {
		size, err = io.Copy(io.Discard, &limitedReader{ctx: ctx, r: unpacker})
	}
	if err == nil {
		err = unpacker.Reset(strings.NewReader(packed))
	}
	switch {
	case errors.Is(err, errTooLarge):
		return "", fmt.Errorf("once unpacked, %w", err)
	case err != nil:
		return "", fmt.Errorf("the gzip file is damaged or cut short: %w", err)
	}
	return readSized(ctx, unpacker, size)
}

// limitedReader fails past maxFileSize and when its context ends.
type limitedReader struct {
	ctx   context.Context
	r     io.Reader
	total int
}

func (l *limitedReader) Read(buffer []byte) (int, error) {
	if l.ctx.Err() != nil {
		return 0, context.Cause(l.ctx)
	}
	n, err := l.r.Read(buffer)
	if l.total += n; l.total > maxFileSize {
		return 0, errTooLarge
	}
	return n, err
}
