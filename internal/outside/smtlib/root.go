package smtlib

import (
	"context"
	"math/big"
	"strconv"

	"github.com/tnorm-solver/tnorm/formula"
)

// maxDenseDegree bounds the polynomials whose roots we search for.
const maxDenseDegree = 512

// parseRoot reads (root-obj p k), Z3's k-th smallest real root of the polynomial p.
// The positive root of a·xⁿ − c is exact. Any other is an approximation.
func parseRoot(ctx context.Context, e expr) (formula.Value, bool) {
	if len(e.list) != 3 {
		return formula.Value{}, false
	}
	index, err := strconv.Atoi(e.list[2].word)
	coefficients, degree := parsePolynomial(e.list[1])
	if err != nil || index < 1 || degree < 1 {
		return formula.Value{}, false
	}
	if constant := coefficients[0]; len(coefficients) == 2 && constant != nil && index == 2-degree%2 {
		if c := new(big.Rat).SetFrac(new(big.Int).Neg(constant), coefficients[degree]); c.Sign() > 0 {
			return formula.Rational(c).Pow(big.NewRat(1, int64(degree))), true
		}
	}
	if degree > maxDenseDegree {
		return formula.Value{}, false
	}
	p := make(polynomial, degree+1)
	for i := range p {
		if p[i] = coefficients[i]; p[i] == nil {
			p[i] = new(big.Int)
		}
	}
	root, ok := p.root(ctx, index)
	return formula.Approximately(root), ok
}

// parsePolynomial returns the non-zero coefficients by degree, and the highest
// degree, which is 0 if e is no sum of monomials.
func parsePolynomial(e expr) (coefficients map[int]*big.Int, degree int) {
	monomials := []expr{e}
	if e.startsWith("+") {
		monomials = e.list[1:]
	}
	coefficients = map[int]*big.Int{}
	for _, m := range monomials {
		c, n := parseMonomial(m)
		if c == nil || c.Sign() == 0 || !c.IsInt() || n < 0 || coefficients[n] != nil {
			return nil, 0
		}
		coefficients[n], degree = c.Num(), max(degree, n)
	}
	return coefficients, degree
}

func parseMonomial(e expr) (coefficient *big.Rat, degree int) {
	if c := parseRational(e); c != nil {
		return c, 0
	}
	coefficient = big.NewRat(1, 1)
	if e.startsWith("*") && len(e.list) == 3 {
		coefficient, e = parseRational(e.list[1]), e.list[2]
	}
	if e.word == "x" {
		return coefficient, 1
	}
	if e.startsWith("^") && len(e.list) == 3 && e.list[1].word == "x" {
		if n, err := strconv.Atoi(e.list[2].word); err == nil {
			return coefficient, n
		}
	}
	return nil, 0
}

// polynomial holds coefficients, lowest degree first. The last is not 0.
type polynomial []*big.Int

// root finds the index-th smallest real root by bisection with Sturm's theorem.
// Only truth values are wanted, so it fails unless that root is in (0, 1].
func (p polynomial) root(ctx context.Context, index int) (float64, bool) {
	chain := p.sturmChain(ctx)
	atMinusInfinity := signChanges(chain, func(q polynomial) int { return q[len(q)-1].Sign() * (len(q)%2*2 - 1) })
	reaches := func(x float64) bool {
		exact := new(big.Rat).SetFloat64(x)
		return atMinusInfinity-signChanges(chain, func(q polynomial) int { return q.signAt(exact) }) >= index
	}
	low, high := 0.0, 1.0
	if ctx.Err() != nil || reaches(low) || !reaches(high) {
		return 0, false
	}
	for high-low > 0x1p-40 && ctx.Err() == nil {
		if middle := (low + high) / 2; reaches(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	return high, ctx.Err() == nil
}

func (p polynomial) sturmChain(ctx context.Context) []polynomial {
	next := make(polynomial, len(p)-1)
	for i := range next {
		next[i] = new(big.Int).Mul(p[i+1], big.NewInt(int64(i+1)))
	}
	chain := []polynomial{p}
	for len(next) > 0 && ctx.Err() == nil {
		chain = append(chain, next)
		next = chain[len(chain)-2].negatedRemainder(ctx, next)
	}
	return chain
}

// negatedRemainder returns a positive multiple of −(p mod q) with coprime coefficients.
func (p polynomial) negatedRemainder(ctx context.Context, q polynomial) polynomial {
	rest := make(polynomial, len(p))
	for i, c := range p {
		rest[i] = new(big.Int).Neg(c)
	}
	lead := q[len(q)-1]
	scale := new(big.Int).Abs(lead)
	for len(rest) >= len(q) && ctx.Err() == nil {
		factor := new(big.Int).Mul(rest[len(rest)-1], big.NewInt(int64(lead.Sign())))
		for i, c := range rest {
			c.Mul(c, scale)
			if j := i - (len(rest) - len(q)); j >= 0 {
				c.Sub(c, new(big.Int).Mul(factor, q[j]))
			}
		}
		for len(rest) > 0 && rest[len(rest)-1].Sign() == 0 {
			rest = rest[:len(rest)-1]
		}
	}
	content := new(big.Int)
	for _, c := range rest {
		content.GCD(nil, nil, content, c)
	}
	for _, c := range rest {
		c.Quo(c, content)
	}
	return rest
}

func (p polynomial) signAt(x *big.Rat) int {
	sum, scale := new(big.Int), big.NewInt(1)
	for i := len(p) - 1; i >= 0; i-- {
		sum.Mul(sum, x.Num()).Add(sum, new(big.Int).Mul(p[i], scale))
		scale.Mul(scale, x.Denom())
	}
	return sum.Sign()
}

func signChanges(chain []polynomial, signOf func(polynomial) int) int {
	changes, last := 0, 0
	for _, q := range chain {
		if sign := signOf(q); sign != 0 {
			if sign == -last {
				changes++
			}
			last = sign
		}
	}
	return changes
}
