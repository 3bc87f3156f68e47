package evaluation

import (
	"context"
	"strconv"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/edit"
)

func signedStatements(s *formula.Signed) []entry {
	var entries []entry
	add := func(role string, line int) {
		entries = append(entries, entry{role + " on line " + strconv.Itoa(line), role, line, len(entries)})
	}
	for _, c := range s.Clauses {
		add("clause", c.Line)
	}
	for _, c := range s.Constraints {
		add("constraint", c.Line)
	}
	return entries
}

// evaluateSigned returns 1 or 0 for each clause and then each constraint.
func evaluateSigned(ctx context.Context, s *formula.Signed, valuation formula.Valuation) ([]formula.Value, error) {
	check := func(part *formula.Signed) error {
		return (&formula.Problem{Signed: part}).Check(ctx, formula.MVL, formula.Sat, valuation)
	}
	if err := check(&formula.Signed{Variables: s.Variables}); err != nil {
		return nil, err
	}
	values := make([]formula.Value, len(s.Clauses)+len(s.Constraints))
	for i := range values {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		if check(isolate(s, i)) == nil {
			values[i] = formula.Fraction(1, 1)
		}
	}
	return values, nil
}

// isolate returns clause or constraint i with only its own variables, so that checking it costs its own size.
func isolate(s *formula.Signed, i int) *formula.Signed {
	part := &formula.Signed{}
	if i < len(s.Clauses) {
		part.Clauses = s.Clauses[i : i+1]
	} else {
		part.Constraints = s.Constraints[i-len(s.Clauses):][:1]
	}
	part = edit.CloneSigned(part)
	renumbered := map[int]int{}
	edit.EachUse(part, func(variable *int) {
		if _, seen := renumbered[*variable]; !seen {
			renumbered[*variable] = len(part.Variables)
			part.Variables = append(part.Variables, s.Variables[*variable])
		}
		*variable = renumbered[*variable]
	})
	return part
}
