// Package certificate checks the evidence for tnorm's answers. docs/certificates.md
// defines the format; package frontend makes certificates.
//
// A certificate is a list of claims about problems. One that some valuation exists
// comes with that valuation. One that none exists comes with a refutation: suppose
// that a valuation were a counterexample, and derive the empty clause from the laws of
// the connectives. Each step names what it follows from, so the checker never searches,
// and it shares no code with the engines but formulas and exact numbers.
//
// To read it, take steps.go for the rules, laws.go for what the connectives mean, and
// claim.go for what a refutation may suppose.
package certificate
