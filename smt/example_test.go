package smt_test

import (
	"fmt"
	"os"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/frontend/syntax"
	"github.com/tnorm-solver/tnorm/smt"
)

func ExampleEncode() {
	problem, err := syntax.Parse("a -> a & a")
	if err == nil {
		err = smt.Encode(os.Stdout, problem, formula.Lukasiewicz, formula.Valid, "ite")
	}
	if err != nil {
		fmt.Println(err)
	}
	// Output:
	// (set-option :print-success false)
	// (set-option :produce-models true)
	// (set-logic QF_LRA)
	// ; Validity in lukasiewicz logic: unsat means valid, sat that there is a countermodel.
	// (declare-fun x_a () Real)
	// (assert (>= x_a 0.0))
	// (assert (<= x_a 1.0))
	// (assert
	//  (let (
	//   (t1 (ite (> 0.0 (- (+ x_a x_a) 1.0)) 0.0 (- (+ x_a x_a) 1.0))))
	//  (let (
	//   (t2 (ite (> 1.0 (- (+ 1.0 t1) x_a)) (- (+ 1.0 t1) x_a) 1.0)))
	//  (and true
	//   (< t2 1.0)))))
	// (check-sat)
}
