package frontend_test

import (
	"context"
	"fmt"
	"log"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/frontend"
	"github.com/tnorm-solver/tnorm/frontend/syntax"
)

func ExampleExplain() {
	ctx := context.Background()
	p, err := syntax.Parse("(a -> b) || (b -> a)")
	if err != nil {
		log.Fatal(err)
	}
	tree, err := frontend.Explain(ctx, p, formula.Godel, formula.Valid, frontend.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tree.Verdict(), frontend.Verify(ctx, p, formula.Godel, formula.Valid, tree))

	tree.Holds = false
	fmt.Println(frontend.Verify(ctx, p, formula.Godel, formula.Valid, tree))
	// Output:
	// valid <nil>
	// every branch of the tree is closed, so its verdict is wrong
}
