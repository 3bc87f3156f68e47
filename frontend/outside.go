package frontend

import "github.com/tnorm-solver/tnorm/formula"

// outsideSolver is the SMT solver of a [Solver], looked for when it is first needed.
type outsideSolver struct{}

func (*outsideSolver) get(o Options) (formula.Engine, error) {
	return nil, unanswered(formula.SolverMissing, "the solver %s is not available", o.engine())
}

func (*outsideSolver) close() error { return nil }
