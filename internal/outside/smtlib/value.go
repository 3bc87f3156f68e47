package smtlib

import (
	"context"
	"fmt"
	"math/big"
	"strings"

	"github.com/tnorm-solver/tnorm/formula"
)

// parseValues reads the reply to get-value. Truth values come out as 0 and 1.
func parseValues(ctx context.Context, reply expr, names []string) ([]formula.Value, error) {
	given := make(map[string]expr, len(reply.list))
	for _, pair := range reply.list {
		if len(pair.list) != 2 {
			return nil, fmt.Errorf("it printed `%s` in place of a model", reply.excerpt())
		}
		given[strings.Trim(pair.list[0].word, "|")] = pair.list[1]
	}
	values := make([]formula.Value, len(names))
	for i, name := range names {
		e, ok := given[name]
		if !ok {
			return nil, fmt.Errorf("its model `%s` has no value for %s", reply.excerpt(), name)
		}
		if values[i], ok = parseValue(ctx, e); !ok || ctx.Err() != nil {
			return nil, fmt.Errorf("its value `%s` for %s cannot be read as a number", e.excerpt(), name)
		}
	}
	return values, nil
}

func parseValue(ctx context.Context, e expr) (formula.Value, bool) {
	switch {
	case e.word == "true":
		return formula.Fraction(1, 1), true
	case e.word == "false":
		return formula.Value{}, true
	case e.startsWith("root-obj"):
		return parseRoot(ctx, e)
	}
	x := parseRational(e)
	return formula.Rational(x), x != nil
}

// parseRational reads 3, 0.5, (- 1) and (/ 1.0 3.0). It returns nil for anything else.
func parseRational(e expr) *big.Rat {
	switch {
	case e.word != "":
		return parseDecimal(e.word)
	case e.startsWith("-") && len(e.list) == 2:
		if x := parseRational(e.list[1]); x != nil {
			return x.Neg(x)
		}
	case e.startsWith("/") && len(e.list) == 3:
		if x, y := parseRational(e.list[1]), parseRational(e.list[2]); x != nil && y != nil && y.Sign() != 0 {
			return x.Quo(x, y)
		}
	}
	return nil
}

func parseDecimal(word string) *big.Rat {
	// big.Rat also reads exponents, with which a short word could fill the memory.
	if strings.Trim(word, "-0123456789.") != "" {
		return nil
	}
	x, _ := new(big.Rat).SetString(word)
	return x
}
