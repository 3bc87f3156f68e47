// Package formula defines what every other package of tnorm speaks about:
// formulas, logics, exact truth values, problems, and the engines that answer them.
//
// Formulas live in a [Graph]. A [Problem] picks some of them as premises and
// goals, a [Logic] says what their connectives mean, and an [Engine] answers a
// [Question] with a [Result]. [Problem.Evaluate] is the semantics that all
// engines are held to.
package formula
