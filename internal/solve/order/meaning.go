package order

import (
	"github.com/tnorm-solver/tnorm/internal/num/rat"
	"github.com/tnorm-solver/tnorm/internal/solve/cdcl"
)

// Meaning says when a Boolean variable is true: if High ≥ Low; or, if IsBound,
// if High ≥ Bound, or High > Bound if Strict.
type Meaning struct {
	High, Low       Point
	Bound           rat.Rat
	IsBound, Strict bool
}

// Meanings returns those of all the variables made so far: rungs, comparisons and chords.
func (s *Solver) Meanings() map[cdcl.Var]Meaning {
	meanings := map[cdcl.Var]Meaning{}
	for i, u := range s.unknowns {
		for _, r := range u.ladder {
			meanings[r.lit.Var()] = Meaning{High: Point(2 * i), Bound: r.value, IsBound: true, Strict: r.strict}
		}
	}
	for pair, lit := range s.literalOf {
		meanings[lit.Var()] = Meaning{Low: pair[0], High: pair[1]}
	}
	return meanings
}
