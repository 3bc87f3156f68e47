// Package powers computes exactly with products of rational powers of positive
// rationals, such as (1/2)^(1/3)·(3/4)^1000000, without writing them out.
package powers

import (
	"math/big"
	"slices"

	"github.com/tnorm-solver/tnorm/internal/num/rat"
)

// Product is ∏ baseᵢ^exponentᵢ over pairwise coprime integers above 1, with no
// zero exponent. The logarithms of such bases are linearly independent, so a
// Product is 1 only if it has no factor. The zero value is 1. It is immutable.
type Product struct{ factors []factor }

type factor struct {
	base     *big.Int
	exponent rat.Rat
}

// Of returns the positive rational x as a Product.
func Of(x rat.Rat) Product {
	b := x.Big()
	var factors []factor
	if !isOne(b.Num()) {
		factors = append(factors, factor{b.Num(), rat.One()})
	}
	if !b.IsInt() {
		factors = append(factors, factor{b.Denom(), rat.Int(-1)})
	}
	return sorted(factors)
}

func sorted(factors []factor) Product {
	slices.SortFunc(factors, func(a, b factor) int { return a.base.Cmp(b.base) })
	return Product{factors}
}

func isOne(n *big.Int) bool { return n.BitLen() == 1 }

// IsOne reports whether p is 1.
func (p Product) IsOne() bool { return len(p.factors) == 0 }

// Pow returns p^e.
func (p Product) Pow(e rat.Rat) Product {
	if e.IsZero() {
		return Product{}
	}
	factors := make([]factor, len(p.factors))
	for i, f := range p.factors {
		factors[i] = factor{f.base, f.exponent.Mul(e)}
	}
	return Product{factors}
}

// Mul returns p·q.
func (p Product) Mul(q Product) Product {
	if len(p.factors) < len(q.factors) {
		p, q = q, p
	}
	factors := slices.Clone(p.factors)
	pending := slices.Clone(q.factors)
	for len(pending) > 0 {
		f := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if isOne(f.base) || f.exponent.IsZero() {
			continue
		}
		i, common := sharingFactor(factors, f.base)
		if i < 0 {
			factors = append(factors, f)
			continue
		}
		old := factors[i]
		factors = slices.Delete(factors, i, i+1)
		oldRest, oldTimes := divideOut(old.base, common)
		newRest, newTimes := divideOut(f.base, common)
		exponent := old.exponent.Mul(oldTimes).Add(f.exponent.Mul(newTimes))
		pending = append(pending, factor{oldRest, old.exponent}, factor{newRest, f.exponent}, factor{common, exponent})
	}
	return sorted(factors)
}

// sharingFactor finds a factor whose base is not coprime to n, and their gcd.
func sharingFactor(factors []factor, n *big.Int) (int, *big.Int) {
	for i, f := range factors {
		if f.base.IsInt64() && n.IsInt64() {
			if g := rat.GCD(f.base.Int64(), n.Int64()); g != 1 {
				return i, big.NewInt(g)
			}
		} else if g := new(big.Int).GCD(nil, nil, f.base, n); !isOne(g) {
			return i, g
		}
	}
	return -1, nil
}

// divideOut writes n as rest·d^times with times as large as possible.
func divideOut(n, d *big.Int) (rest *big.Int, times rat.Rat) {
	for count := int64(0); ; count++ {
		quotient, remainder := new(big.Int).QuoRem(n, d, new(big.Int))
		if remainder.Sign() != 0 {
			return n, rat.Int(count)
		}
		n = quotient
	}
}

// Quo returns p/q.
func (p Product) Quo(q Product) Product { return p.Mul(q.Pow(rat.Int(-1))) }

// Cmp returns the sign of p - q.
func (p Product) Cmp(q Product) int { return p.Quo(q).LogSign() }

// Rational returns p written out, if it is rational and takes about maxBits at most.
func (p Product) Rational(maxBits int) (rat.Rat, bool) {
	size := 0.0
	for _, f := range p.factors {
		size += f.exponent.Abs().Float() * float64(f.base.BitLen())
	}
	if size > float64(maxBits) {
		return rat.Rat{}, false
	}
	result := rat.One()
	for _, f := range p.factors {
		num, den, small := f.exponent.Small()
		if !small {
			return rat.Rat{}, false
		}
		root, exact := integerRoot(f.base, den)
		if !exact {
			return rat.Rat{}, false
		}
		base := rat.FromBigInt(root)
		if num < 0 {
			base, num = base.Inv(), -num
		}
		result = result.Mul(base.Pow(num))
	}
	return result, true
}

// integerRoot returns the k-th root of n > 1, if it is an integer.
func integerRoot(n *big.Int, k int64) (*big.Int, bool) {
	if k == 1 {
		return n, true
	}
	if k >= int64(n.BitLen()) {
		return nil, false
	}
	// Newton's iteration descends to the floor of the root from any larger start.
	degree, lesser := big.NewInt(k), big.NewInt(k-1)
	x := new(big.Int).Lsh(big.NewInt(1), uint((int64(n.BitLen())+k-1)/k))
	for {
		next := new(big.Int).Exp(x, lesser, nil)
		next.Quo(n, next).Add(next, new(big.Int).Mul(lesser, x)).Quo(next, degree)
		if next.Cmp(x) >= 0 {
			return x, next.Exp(x, degree, nil).Cmp(n) == 0
		}
		x = next
	}
}

// Power is one rational power of a positive rational.
type Power struct{ Base, Exponent rat.Rat }

// Readable returns powers with positive exponents whose product is p: a single
// one where its base is short, since (3/4)^(1/2) reads better than (1/2)·3^(1/2).
func (p Product) Readable() []Power {
	const shortBits = 128
	if p.IsOne() {
		return []Power{{rat.One(), rat.One()}}
	}
	var common rat.Rat
	for _, f := range p.factors {
		common = rat.CommonMeasure(common, f.exponent)
	}
	if base, ok := p.Pow(common.Inv()).Rational(shortBits); ok {
		return []Power{{base, common}}
	}
	var result []Power
	for _, f := range p.factors {
		base, exponent := rat.FromBigInt(f.base), f.exponent.Abs()
		if f.exponent.Sign() < 0 {
			base = base.Inv()
		}
		if i := slices.IndexFunc(result, func(q Power) bool { return q.Exponent.Equal(exponent) }); i >= 0 {
			result[i].Base = result[i].Base.Mul(base)
		} else {
			result = append(result, Power{base, exponent})
		}
	}
	return result
}
