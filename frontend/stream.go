package frontend

import (
	"bytes"
	"cmp"
	"context"
	"io"

	"github.com/tnorm-solver/tnorm/formula"
)

// shortText is the most that is kept whole. Handing less to another goroutine costs more than reading it.
const shortText = 64 << 10

// stream has read take what write gives, side by side once the text is long. A failure of write comes first.
func stream(ctx context.Context, write func(io.Writer) error, read func(io.Reader) error) (err error) {
	s := spill{start: func(text io.Reader) error {
		return askSafely(ctx, cdclEngine{}, func(formula.Engine) error { return read(text) })
	}}
	defer func() {
		if s.pipe != nil {
			_ = s.pipe.Close() // it cannot fail
			err = cmp.Or(err, <-s.done)
		}
	}()
	if err := write(&s); err != nil || s.pipe != nil {
		return err
	}
	return read(&s.held)
}

// spill holds text until there is too much of it, and then starts its reader.
type spill struct {
	start func(io.Reader) error
	held  bytes.Buffer
	pipe  *io.PipeWriter
	done  chan error
}

func (s *spill) Write(text []byte) (int, error) {
	if s.held.Write(text); s.held.Len() < shortText && s.pipe == nil {
		return len(text), nil
	}
	if s.pipe == nil {
		var source *io.PipeReader
		source, s.pipe = io.Pipe()
		s.done = make(chan error, 1)
		go func() {
			err := s.start(source)
			source.CloseWithError(err)
			s.done <- err
		}()
	}
	_, err := s.held.WriteTo(s.pipe)
	return len(text), err
}
