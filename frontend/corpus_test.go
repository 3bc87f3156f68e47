package frontend_test

import (
	"context"
	"os"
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
	solver := newSolver(t, frontend.Options{Engine: "cdcl"})
	byFile := map[string][]corpusRow{}
	for _, r := range readTable(t, "answers.tsv") {
		byFile[r[0]] = append(byFile[r[0]], corpusRow{r[1], r[2], r[3], r[4]})
	}
	for file, rows := range byFile {
		t.Run(file, func(t *testing.T) {
			t.Parallel()
			if testing.Short() && file != "theorems.tn" {
				t.Skip("only theorems.tn is short")
			}
			byName := map[string]*formula.Problem{}
			for _, p := range readFile(t, testenv.CorpusFiles(t, file)[0]) {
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
	switch result, err := solver.Certify(ctx, p, logic, q, nil); {
	case err != nil:
		t.Errorf("%v: %v", row, err)
	case result.Holds != (row.answer == "true"):
		t.Errorf("%v: the answer is %v", row, result.Holds)
	case !result.Certified:
		t.Errorf("%v: the answer is not certified", row)
	}
	if result, err := solver.Decide(ctx, p, logic, q); err != nil || result.Holds != (row.answer == "true") {
		t.Errorf("%v: without a certificate the answer is %v (%v)", row, result.Holds, err)
	}
}

// readTable returns the rows of a table of the corpus, without its header.
func readTable(t testing.TB, name string) (rows [][]string) {
	text, err := os.ReadFile(testenv.CorpusFiles(t, name)[0])
	for line := range strings.Lines(string(text)) {
		rows = append(rows, strings.Split(strings.TrimRight(line, "\r\n"), "\t"))
	}
	if err != nil || len(rows) < 2 {
		t.Fatalf("%s has %d rows: %v", name, len(rows), err)
	}
	return rows[1:]
}
