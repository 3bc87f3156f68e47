package random

import (
	"strconv"

	"github.com/tnorm-solver/tnorm/formula"
)

// signedGenerator builds a signed formula around a hidden assignment.
type signedGenerator struct {
	dice
	formula.Signed
	hidden []int64
}

func signedFormula(d dice, size int, extreme bool) *formula.Signed {
	g := signedGenerator{dice: d}
	shared := g.domain(size, extreme)
	for i := range d.between(1+size/4, 2+size/2) {
		domain := shared
		if d.oneIn(3) {
			domain = g.domain(size, extreme)
		}
		g.Variables = append(g.Variables, formula.Variable{Name: "x" + strconv.Itoa(i+1), Domain: domain})
		g.hidden = append(g.hidden, g.member(domain))
	}
	for range d.between(0, 2*size) {
		var clause formula.SignedClause
		for range choose(d, 1, 2, 2, 3, 3) {
			clause.Literals = append(clause.Literals, g.literal())
		}
		g.Clauses = append(g.Clauses, clause)
	}
	count := d.between(0, 2+size/4)
	if len(g.Clauses) == 0 {
		count++
	}
	for range count {
		g.Constraints = append(g.Constraints, g.constraint(d.oneIn(count)))
	}
	return &g.Signed
}

func (g *signedGenerator) domain(size int, extreme bool) formula.Range {
	low := choose[int64](g.dice, 0, 1, 1, -1, -3, 5)
	if extreme && g.oneIn(6) {
		low = choose[int64](g.dice, 126, -129, 1<<31-2, -1<<40)
	}
	return formula.Range{Low: low, High: low + int64(g.between(0, 3+min(size, 12)/2))}
}

func (g *signedGenerator) member(r formula.Range) int64 { return r.Low + g.Int64N(r.High-r.Low+1) }

// literal returns a monosigned, regular, interval or arbitrary sign, never empty.
func (g *signedGenerator) literal() formula.SignedLiteral {
	variable := g.IntN(len(g.Variables))
	domain := g.Variables[variable].Domain
	n := g.member(domain)
	sign := []formula.Range{{Low: n, High: n}}
	switch g.IntN(5) {
	case 0:
		sign[0].Low = domain.Low
	case 1:
		sign[0].High = domain.High
	case 2:
		sign[0].High = g.member(formula.Range{Low: n, High: domain.High})
	case 3:
		for n += 2; n <= domain.High; n += 2 + g.Int64N(2) {
			sign = append(sign, formula.Range{Low: n, High: n})
		}
	}
	return formula.SignedLiteral{Variable: variable, Sign: sign}
}

// constraint returns one that the hidden assignment meets exactly, or misses by
// one; or one at the very end of what the sum can reach.
func (g *signedGenerator) constraint(miss bool) formula.Constraint {
	c := formula.Constraint{Relation: choose(g.dice, formula.Le, formula.Ge, formula.Eq)}
	var least, greatest int64
	for _, variable := range g.Perm(len(g.Variables))[:g.between(1, min(len(g.Variables), 5))] {
		coefficient := choose[int64](g.dice, 1, 1, 1, -1, -1, 2, -2, 3, -3, 7)
		domain := g.Variables[variable].Domain
		c.Terms = append(c.Terms, formula.Term{Coefficient: coefficient, Variable: variable})
		c.Bound += coefficient * g.hidden[variable]
		least += min(coefficient*domain.Low, coefficient*domain.High)
		greatest += max(coefficient*domain.Low, coefficient*domain.High)
	}
	if g.oneIn(8) {
		c.Bound = choose(g.dice, least, greatest)
	}
	if miss {
		c.Bound += choose[int64](g.dice, -1, 1)
	}
	return c
}
