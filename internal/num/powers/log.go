package powers

import (
	"math"
	"math/big"

	"github.com/tnorm-solver/tnorm/internal/num/rat"
)

// Log returns the natural logarithm of p and a bound on its error. Both may be
// infinite or NaN when an exponent is beyond the range of floats.
func (p Product) Log() (value, maxError float64) {
	var size float64
	for _, f := range p.factors {
		term := f.exponent.Float() * floatLog(f.base)
		value += term
		size += math.Abs(term)
	}
	// Each term is off by a few roundings and each addition by one; the constant covers underflow.
	return value, size*float64(len(p.factors)+16)*0x1p-52 + 1e-300
}

func floatLog(n *big.Int) float64 {
	if n.IsInt64() {
		return math.Log(float64(n.Int64()))
	}
	shift := n.BitLen() - 62
	top := new(big.Int).Rsh(n, uint(shift))
	return math.Log(float64(top.Int64())) + float64(shift)*math.Ln2
}

// LogSign returns the sign of log p, exactly.
func (u Until) LogSign(p Product) int {
	if p.IsOne() {
		return 0
	}
	switch value, maxError := p.Log(); {
	case value > maxError:
		return 1
	case value < -maxError:
		return -1
	}
	// The logarithm is not 0, so some precision separates it from 0.
	whole, _ := p.whole()
	for precision := uint(128); !u.Stopped(); precision *= 2 {
		// The series takes the square of the precision, so writing p out is soon quicker. That cannot be stopped.
		const longestWritten = 1 << 22
		if x, short := whole.Rational(int(min(precision*precision, longestWritten))); short {
			return x.Cmp(rat.One())
		}
		if sum, maxError := u.scaledLog(p, precision); new(big.Rat).Abs(sum).Cmp(maxError) > 0 {
			return sum.Sign()
		}
	}
	return 0
}

// scaledLog returns 2^precision·log p and a bound on its error.
func (u Until) scaledLog(p Product, precision uint) (sum, maxError *big.Rat) {
	sum, maxError = new(big.Rat), new(big.Rat)
	log2 := u.scaledLogRatio(big.NewInt(2), big.NewInt(1), precision)
	for _, f := range p.factors {
		if u.Stopped() {
			break
		}
		shift := int64(f.base.BitLen() - 1)
		log := u.scaledLogRatio(f.base, new(big.Int).Lsh(big.NewInt(1), uint(shift)), precision)
		log.Add(log, new(big.Int).Mul(log2, big.NewInt(shift)))
		exponent := f.exponent.Big()
		sum.Add(sum, new(big.Rat).Mul(exponent, new(big.Rat).SetInt(log)))
		units := big.NewRat((shift+1)*4*int64(precision), 1)
		maxError.Add(maxError, units.Mul(units, exponent.Abs(exponent)))
	}
	return sum, maxError
}

// scaledLogRatio returns 2^precision·log(a/b) for 1 ≤ a/b ≤ 2, to within
// 4·precision: the series of 2·atanh z, with z ≤ 1/3, has under precision/3 + 1
// terms, and each is off by less than 3.
func (u Until) scaledLogRatio(a, b *big.Int, precision uint) *big.Int {
	power := new(big.Int).Sub(a, b)
	power.Lsh(power, precision).Quo(power, new(big.Int).Add(a, b))
	square := new(big.Int).Mul(power, power)
	square.Rsh(square, precision)
	sum, term := new(big.Int), new(big.Int)
	for k := int64(1); power.Sign() > 0 && !u.Stopped(); k += 2 {
		sum.Add(sum, term.Quo(power, big.NewInt(k)))
		power.Mul(power, square).Rsh(power, precision)
	}
	return sum.Lsh(sum, 1)
}
