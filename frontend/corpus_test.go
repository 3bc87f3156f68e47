package frontend_test

import (
	"context"
	"encoding/csv"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/frontend"
	"github.com/tnorm-solver/tnorm/internal/test/testenv"
)

// hangTimeout only keeps a broken engine from stalling the tests.
const hangTimeout = 2 * time.Minute

// corpusRow is a row of answers.tsv.
type corpusRow struct{ name, logic, question, answer string }

func TestCorpus(t *testing.T) {
	corpus := testenv.Corpus(t)
	solver := newSolver(t, frontend.Options{Engine: "cdcl"})
	for file, rows := range readAnswers(t, corpus) {
		t.Run(file, func(t *testing.T) {
			t.Parallel()
			if testing.Short() && file != "theorems.tn" {
				t.Skip("only theorems.tn is short")
			}
			byName := map[string]*formula.Problem{}
			for _, p := range readFile(t, filepath.Join(corpus, file)) {
				byName[p.Name], byName[""] = p, p
			}
			for _, row := range rows {
				checkRow(t, solver, byName[row.name], row)
			}
		})
	}
}

func checkRow(t *testing.T, solver *frontend.Solver, p *formula.Problem, row corpusRow) {
	logic, err := formula.ParseLogic(row.logic)
	q, known := map[string]formula.Question{"sat": formula.Sat, "valid": formula.Valid}[row.question]
	if err != nil || !known || p == nil {
		t.Fatalf("the row %v names no problem, logic or question", row)
	}
	ctx, cancel := context.WithTimeout(t.Context(), hangTimeout)
	defer cancel()
	switch result, err := solver.Decide(ctx, p, logic, q); {
	case err != nil:
		t.Errorf("%v: %v", row, err)
	case result.Holds != (row.answer == "true"):
		t.Errorf("%v: the answer is %v", row, result.Holds)
	case result.Holds == (q == formula.Sat) && !result.Checked:
		t.Errorf("%v: the valuation is not checked", row)
	}
}

func readAnswers(t *testing.T, corpus string) map[string][]corpusRow {
	text, err := os.ReadFile(filepath.Join(corpus, "answers.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	reader := csv.NewReader(strings.NewReader(string(text)))
	reader.Comma, reader.FieldsPerRecord = '\t', 5
	records, err := reader.ReadAll()
	if err != nil || len(records) < 2 {
		t.Fatalf("answers.tsv has %d rows: %v", len(records), err)
	}
	rows := map[string][]corpusRow{}
	for _, r := range records[1:] {
		rows[r[0]] = append(rows[r[0]], corpusRow{r[1], r[2], r[3], r[4]})
	}
	return rows
}
