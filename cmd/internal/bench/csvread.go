package bench

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

// readCSV finds columns by name, and passes over those it does not know.
func readCSV(name string, in io.Reader) ([]Record, error) {
	text := bufio.NewReader(in)
	start, _ := text.Peek(256) // an error comes again at the first Read
	if bytes.IndexByte(start, 0) >= 0 {
		return nil, fmt.Errorf("%s: the file is not UTF-8: save it as CSV in that encoding", name)
	}
	// A spreadsheet may save a byte-order mark, and semicolons or tabs for commas.
	rows := csv.NewReader(text)
	if i := bytes.IndexAny(start, ",;\t\n"); i >= 0 && start[i] != '\n' {
		rows.Comma = rune(start[i])
	}
	_, _ = text.Discard(len(start) - len(bytes.TrimPrefix(start, []byte("\ufeff")))) // it is in the buffer
	header, err := rows.Read()
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	var places []int
	for _, c := range new(Record).columns() {
		place := slices.IndexFunc(header, func(title string) bool { return strings.EqualFold(strings.TrimSpace(title), c.name) })
		if place < 0 {
			return nil, fmt.Errorf("%s:1: not the results of tnorm bench: there is no column %q", name, c.name)
		}
		places = append(places, place)
	}
	return readRows(name, rows, places)
}

func readRows(name string, rows *csv.Reader, places []int) (records []Record, firstErr error) {
	note := func(line int, err error) { firstErr = cmp.Or(firstErr, fmt.Errorf("%s:%d: %w", name, line, err)) }
	for {
		row, err := rows.Read()
		var malformed *csv.ParseError
		switch {
		case errors.Is(err, io.EOF):
			return records, firstErr
		case len(row) > 0 && strings.TrimSpace(strings.Join(row, "")) == "":
		case errors.As(err, &malformed):
			note(malformed.StartLine, malformed.Err)
		case err != nil:
			return records, fmt.Errorf("%s: %w", name, err)
		case row[places[0]] == "format": // the header of a file that was appended
		default:
			if r, err := readRow(row, places); err != nil {
				line, _ := rows.FieldPos(0)
				note(line, err)
			} else {
				records = append(records, r)
			}
		}
	}
}

func readRow(row []string, places []int) (Record, error) {
	var r Record
	for i, c := range r.columns() {
		if err := c.read(row[places[i]]); err != nil {
			return Record{}, fmt.Errorf("%s: %w", c.name, err)
		}
	}
	if r.answered() == (r.Unknown != "") {
		return Record{}, errors.New("a row needs either an answer or a cause under unknown")
	}
	if r.Mode != WholeProcess && r.Mode != InProcess {
		return Record{}, fmt.Errorf("mode: %q is neither %s nor %s", r.Mode, WholeProcess, InProcess)
	}
	return r, nil
}
