package edit

import "github.com/tnorm-solver/tnorm/formula"

// SignedPart returns some of the clauses and constraints of s, with only their
// own variables. The constraints are numbered on from the clauses.
func SignedPart(s *formula.Signed, indexes ...int) *formula.Signed {
	part := &formula.Signed{}
	for _, i := range indexes {
		if i < len(s.Clauses) {
			part.Clauses = append(part.Clauses, s.Clauses[i])
		} else {
			part.Constraints = append(part.Constraints, s.Constraints[i-len(s.Clauses)])
		}
	}
	part = CloneSigned(part)
	renumbered := map[int]int{}
	EachUse(part, func(variable *int) {
		if _, seen := renumbered[*variable]; !seen {
			renumbered[*variable] = len(part.Variables)
			part.Variables = append(part.Variables, s.Variables[*variable])
		}
		*variable = renumbered[*variable]
	})
	return part
}
