// Package frontend is the door to tnorm as a library: it reads a problem, picks
// an engine, and checks the engine's evidence.
//
// [Parse] reads a problem, or [formula.NewProblem] builds one. A [Solver]
// answers a question about it under a context. Every model, countermodel and
// witness has been evaluated exactly on the problem before it is returned.
//
// An error means that there is no answer, and [formula.CauseOf] tells why: a
// time-out, a missing solver, bad input. Nothing here prints, exits or panics on input.
package frontend
