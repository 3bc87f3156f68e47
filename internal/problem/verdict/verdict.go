// Package verdict has the words for answers and their evidence.
package verdict

import "github.com/tnorm-solver/tnorm/formula"

// Word returns the word for an answer, as @expect spells it: sat, unsat, valid or invalid.
func Word(q formula.Question, holds bool) string {
	switch {
	case holds:
		return q.String()
	case q == formula.Sat:
		return "unsat"
	}
	return "invalid"
}

// Evidence returns the name of the valuation that settles q: model or countermodel.
func Evidence(q formula.Question) string {
	if q == formula.Sat {
		return "model"
	}
	return "countermodel"
}
