package shrink

import (
	"crypto/sha256"
	"fmt"
	"math"

	"github.com/tnorm-solver/tnorm/formula"
)

// cost orders problems lexicographically: by nodes, connectives other than comparisons, atoms,
// the size of their numbers, distinct nodes, and premises. Shrinking ends because it only goes down.
type cost [6]float64

// Nodes returns the number of atoms, constants and connectives in p as it is
// written out; for a signed formula, its variables, ranges, terms and bounds.
func Nodes(p *formula.Problem) int { return int(min(costOf(p)[0], math.MaxInt32)) }

func costOf(p *formula.Problem) cost {
	if p.Signed != nil {
		return signedCost(p.Signed)
	}
	g := p.Graph
	var nodes, connectives, atoms, numbers float64
	sizes := treeSizes(g)
	for _, f := range p.Formulas() {
		nodes += sizes[f]
	}
	for f := range formula.Formula(g.Len()) {
		switch op := g.Op(f); {
		case op == formula.Atom:
			atoms++
		case op == formula.Const:
			c := g.Constant(f).Rat()
			num, _ := c.Num().Float64()
			numbers += float64(c.Denom().BitLen()) + math.Log2(1+min(num, math.MaxFloat64))/1024
		case !op.IsComparison():
			connectives++
			numbers += math.Log2(1 + float64(g.Exponent(f)))
		}
	}
	return cost{nodes, connectives, atoms, numbers, float64(g.Len()), float64(len(p.Premises))}
}

// treeSizes returns the nodes of each formula with its sharing undone, which can be exponentially many.
func treeSizes(g *formula.Graph) []float64 {
	sizes := make([]float64, g.Len())
	for f := range formula.Formula(g.Len()) {
		sizes[f] = 1
		for _, operand := range g.Arguments(f) {
			sizes[f] += sizes[operand]
		}
	}
	return sizes
}

func signedCost(s *formula.Signed) cost {
	nodes := len(s.Variables)
	var values, numbers float64
	for _, v := range s.Variables {
		values += float64(v.Domain.High - v.Domain.Low)
		numbers += math.Abs(float64(v.Domain.Low))
	}
	for _, clause := range s.Clauses {
		for _, literal := range clause.Literals {
			nodes += len(literal.Sign)
		}
	}
	for _, constraint := range s.Constraints {
		nodes += len(constraint.Terms) + 1
		numbers += math.Abs(float64(constraint.Bound))
		for _, t := range constraint.Terms {
			numbers += math.Abs(float64(t.Coefficient))
		}
	}
	return cost{float64(nodes), values, numbers, float64(len(s.Clauses))}
}

func fingerprint(p *formula.Problem) [sha256.Size]byte {
	if p.Signed != nil {
		return sha256.Sum256(fmt.Append(nil, *p.Signed))
	}
	return sha256.Sum256([]byte(p.String()))
}
