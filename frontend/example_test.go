package frontend_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log"
	"time"

	"github.com/tnorm-solver/tnorm/certificate"
	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/frontend"
	"github.com/tnorm-solver/tnorm/frontend/syntax"
)

// Parse a formula, and ask in each logic whether it is valid.
func Example() {
	problem, err := frontend.Parse("a -> a & a")
	if err != nil {
		log.Fatal(err)
	}
	solver, err := frontend.NewSolver(frontend.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, logic := range frontend.Logics(problem, nil) {
		result, err := solver.Decide(context.Background(), problem, logic, formula.Valid)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(logic, result.Holds, result.Valuation)
	}
	if err := solver.Close(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// product false map[a:1/2]
	// godel true map[]
	// lukasiewicz false map[a:1/2]
}

// Build a & a = 1/2 without any text. Its only model in product logic is irrational.
func Example_build() {
	var g formula.Graph
	a := g.Atom("a")
	goal := g.Binary(formula.Eq, g.Binary(formula.Conj, a, a), g.Const(formula.Fraction(1, 2)))

	var solver frontend.Solver
	result, err := solver.Decide(context.Background(), formula.NewProblem(&g, nil, goal), formula.Product, formula.Sat)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s at a = %v, checked: %v\n", g.Format(goal), result.Valuation["a"], result.Checked)
	// Output: a & a = 1/2 at a = (1/2)^(1/2), checked: true
}

// An error is never a verdict, and its cause tells why there is none.
func ExampleSolver_Decide_timeout() {
	problem, err := frontend.Parse("a || -a")
	if err != nil {
		log.Fatal(err)
	}
	ctx, cancel := context.WithDeadline(context.Background(), time.Now())
	defer cancel()

	var solver frontend.Solver
	_, err = solver.Decide(ctx, problem, formula.Godel, formula.Valid)
	fmt.Println(formula.CauseOf(err))
	// Output: timeout
}

func ExampleSolver_Bounds() {
	problem, err := frontend.Parse("a >= 3/4, (a -> b) >= 2/3, b < 1 |- b")
	if err != nil {
		log.Fatal(err)
	}
	var solver frontend.Solver
	bounds, err := solver.Bounds(context.Background(), problem, formula.Lukasiewicz)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(bounds.Lower.Value, bounds.Lower.Attained, bounds.Lower.Witness)
	fmt.Println(bounds.Upper.Value, bounds.Upper.Attained)
	// Output:
	// 5/12 true map[a:3/4 b:5/12]
	// 1 false
}

func ExampleParse_error() {
	_, err := frontend.Parse("a ->\n  (b &")
	fault, _ := errors.AsType[*syntax.Error](err)
	fmt.Println("a fault on line", fault.Line)
	// Output: a fault on line 2
}

func ExampleReadFile() {
	problems, err := frontend.ReadFile(context.Background(), "../examples/orchard.tn")
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range problems {
		fmt.Println(p.Name, p.Logics, len(p.Premises), p.Atoms())
	}
	// Output: orchard [lukasiewicz] 10 [hot windy rain frost reservoir dry water]
}

func ExampleSolver_Certify() {
	problem, _ := frontend.Parse("(a -> b) || (b -> a)")
	ctx := context.Background()
	var solver frontend.Solver
	var saved bytes.Buffer
	result, err := solver.Certify(ctx, problem, formula.Lukasiewicz, formula.Valid, &saved)
	fmt.Println(result.Holds, result.Certified, err)

	// Whoever has the problem and the certificate can check it without a solver.
	reader := certificate.NewReader(&saved)
	claim, _ := reader.Next(ctx)
	fmt.Println(claim.Kind, claim.Logic, reader.Check(ctx, problem))
	// Output:
	// true true <nil>
	// valid lukasiewicz <nil>
}
