package easy

import (
	"math"
	"math/big"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/num/rat"
)

// number is a fraction, or a product of powers that is irrational or too long to write out.
type number struct {
	fraction rat.Rat
	product  *product
}

type product struct {
	formula.Value
	log float64 // only to order work by; the value may be too small for a float
}

// fractionBits is the length up to which a [formula.Value] is a fraction, too.
const fractionBits = 1 << 13

func one() number { return number{fraction: rat.One()} }

func numberOf(v formula.Value) number {
	if v.IsRational() {
		return number{fraction: rat.FromBig(v.Rat())}
	}
	return number{product: &product{v, math.Log(v.Float64())}}
}

func (x number) value() formula.Value {
	if x.product != nil {
		return x.product.Value
	}
	if num, den, small := x.fraction.Small(); small {
		return formula.Fraction(num, den)
	}
	return formula.Rational(x.fraction.Big())
}

func (x number) isZero() bool { return x.product == nil && x.fraction.IsZero() }
func (x number) isOne() bool  { return x.fraction.IsOne() }

func (x number) float() float64 {
	if x.product != nil {
		return math.Exp(x.product.log)
	}
	return x.fraction.Float()
}

func (x number) log() float64 {
	if x.product != nil {
		return x.product.log
	}
	if _, _, small := x.fraction.Small(); small {
		return math.Log(x.fraction.Float())
	}
	mantissa := new(big.Float).SetPrec(53).SetRat(x.fraction.Big())
	exponent := mantissa.MantExp(mantissa)
	m, _ := mantissa.Float64()
	return math.Log(m) + float64(exponent)*math.Ln2
}

func (x number) cmp(y number) int {
	if x.product == nil && y.product == nil {
		return x.fraction.Cmp(y.fraction)
	}
	return x.value().Cmp(y.value())
}

// times takes numbers that are not negative.
func (x number) times(y number) number {
	switch {
	case x.isZero() || y.isOne():
		return x
	case y.isZero() || x.isOne():
		return y
	case x.product == nil && y.product == nil && x.fraction.BitLen()+y.fraction.BitLen() <= fractionBits:
		return number{fraction: x.fraction.Mul(y.fraction)}
	}
	v := x.value().Mul(y.value())
	if v.IsRational() {
		return numberOf(v)
	}
	return number{product: &product{v, x.log() + y.log()}}
}

// over takes a positive divisor.
func (x number) over(y number) number {
	if y.product == nil {
		return x.times(number{fraction: y.fraction.Inv()})
	}
	return x.times(number{product: &product{y.product.Pow(big.NewRat(-1, 1)), -y.product.log}})
}

// between returns a simple number strictly between two others, or if it finds none, false.
func between(least, most number) (number, bool) {
	const grid = 1 << 40
	lo, hi := least.fraction, most.fraction
	if least.product != nil {
		lo = rat.New(int64(least.float()*grid)+2, grid)
	}
	if most.product != nil {
		hi = rat.New(int64(most.float()*grid)-1, grid)
	}
	if lo.Sign() < 0 || lo.Cmp(hi) >= 0 {
		return number{}, false
	}
	return number{fraction: rat.Simplest(lo, hi, true, true)}, true
}
