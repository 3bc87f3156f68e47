// Package crosscheck tests engines against each other, and against evidence.
//
// A [Checker] puts a problem to several engines and judges their answers
// ([Checker.Compare]), reduces a problem on which one of them fails to a tiny one
// ([Checker.Shrink]), and does both on generated problems ([Checker.Fuzz]).
//
// A model or countermodel that passes exact evaluation is proof, so most conflicts
// are settled without a vote. A missing answer never counts as agreement.
package crosscheck
