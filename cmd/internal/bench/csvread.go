package bench

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
)

// readCSV finds columns by name, and passes over those it does not know.
func readCSV(name string, in io.Reader) ([]Record, error) {
	text, err := io.ReadAll(in)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if bytes.IndexByte(text[:min(len(text), 256)], 0) >= 0 {
		return nil, fmt.Errorf("%s: the file is not UTF-8: save it as CSV in that encoding", name)
	}
	rows := fromHeader(string(text))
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

// fromHeader passes over what a spreadsheet may save above the header, such as a title or sep=;
// and learns from the header whether commas, semicolons or tabs separate the cells.
func fromHeader(text string) *csv.Reader {
	if text = strings.TrimPrefix(text, "\ufeff"); !strings.Contains(text, "\n") {
		text = strings.ReplaceAll(text, "\r", "\n")
	}
	header := regexp.MustCompile(`(?im)^(?:.*[,;\t] *)?"?(?:question|parameter)"? *([,;\t])`).FindStringSubmatchIndex(text)
	if header == nil {
		return csv.NewReader(strings.NewReader(text))
	}
	// Empty lines keep the numbers of the others.
	rows := csv.NewReader(strings.NewReader(strings.Repeat("\n", strings.Count(text[:header[0]], "\n")) + text[header[0]:]))
	rows.Comma = rune(text[header[2]])
	rows.TrimLeadingSpace = rows.Comma != '\t'
	return rows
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
