package workers

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// Shard is part Index of Count, from 1, of a numbered sequence. The zero Shard is the whole.
type Shard struct{ Index, Count int }

// Has reports whether item k, counted from 0, belongs to s.
func (s Shard) Has(k int) bool { return s.Count == 0 || k%s.Count == s.Index-1 }

// Set reads a shard such as "2/8".
func (s *Shard) Set(text string) error {
	indexText, countText, _ := strings.Cut(text, "/")
	index, indexErr := strconv.Atoi(indexText)
	count, countErr := strconv.Atoi(countText)
	if indexErr != nil || countErr != nil || index < 1 || index > count {
		return errors.New("write i/n with i from 1 to n, such as 2/8")
	}
	*s = Shard{index, count}
	return nil
}

// String returns what [Shard.Set] reads, or "" for the whole.
func (s Shard) String() string {
	if s.Count == 0 {
		return ""
	}
	return fmt.Sprintf("%d/%d", s.Index, s.Count)
}

// Type names the value in a command's help.
func (*Shard) Type() string { return "i/n" }
