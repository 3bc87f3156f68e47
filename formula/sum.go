package formula

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// MaxPieces is the largest number of pieces of an ordinal sum.
const MaxPieces = 1000

// maxEndBits keeps the end of a piece within the 1,000 digits of a constant.
const maxEndBits = 3322

const pieceNames = "L, G, P or a finite one such as L3"

var errTooManyPieces = errors.New("a sum has at most 1,000 pieces (the limit)")

// Piece is an interval of truth values on which & is the t-norm of a logic, rescaled.
type Piece struct {
	// Logic is product, Gödel or Łukasiewicz logic, or a result of [Finite].
	Logic     Logic
	Low, High Value
}

// OrdinalSum returns the logic that has those pieces from 0 up to 1. In it a & b is a
// piece's own t-norm if both lie in that piece, and else their minimum; -> is the
// residuum, -a is a -> 0, and a + b is 1 − (1 − a) & (1 − b). In a finite piece
// atoms take only its evenly spaced values.
//
// The ends are the points at which each piece but the last ends. Without them the pieces
// are equally long. Equal sums are the same Logic, but its number differs from run
// to run: store its name. The sum of one piece is that piece.
func OrdinalSum(logics []Logic, ends ...Value) (Logic, error) {
	n := len(logics)
	switch {
	case n == 0:
		return 0, errors.New("a sum needs a piece")
	case n > MaxPieces:
		return 0, errTooManyPieces
	case len(ends) != 0 && len(ends) != n-1:
		return 0, fmt.Errorf("a sum of %d pieces has %d ends or none, not %d", n, n-1, len(ends))
	}
	pieces := make([]Piece, n)
	var low Value
	for i, l := range logics {
		pieces[i] = Piece{Logic: l, Low: low, High: Fraction(int64(i+1), int64(n))}
		if i < len(ends) {
			pieces[i].High = ends[i]
		}
		if err := pieces[i].validate(i == n-1); err != nil {
			return 0, fmt.Errorf("piece %d of the sum %w", i+1, err)
		}
		low = pieces[i].High
	}
	if n == 1 {
		return logics[0], nil
	}
	name := sumName(pieces)
	return internLogic(name, &definition{name: name, pieces: pieces})
}

// validate's errors complete a sentence about the piece.
func (p Piece) validate(last bool) error {
	switch {
	case !p.Logic.isBasic():
		return fmt.Errorf("cannot be %v: use %s", p.Logic, pieceNames)
	case !p.High.IsRational() || p.High.rational.Den().BitLen() > maxEndBits+1:
		return errors.New("must end at a fraction of at most 1,000 digits (the limit)")
	case !last && (p.High.rational.Sign() <= 0 || p.High.Cmp(one()) >= 0):
		return fmt.Errorf("ends at %.40v, which is not strictly between 0 and 1", p.High)
	case p.High.Cmp(p.Low) <= 0:
		return fmt.Errorf("ends at %.40v, but starts at %.40v: the ends are out of order", p.High, p.Low)
	}
	return nil
}

// isBasic reports whether l can be a piece.
func (l Logic) isBasic() bool {
	return l.IsValid() && (l == Product || l.Family() == Godel || l.Family() == Lukasiewicz)
}

func sumName(pieces []Piece) string {
	even := true
	for i, p := range pieces {
		even = even && p.High.Cmp(Fraction(int64(i+1), int64(len(pieces)))) == 0
	}
	names := make([]string, len(pieces))
	for i, p := range pieces {
		names[i] = [...]string{Product: "P", Godel: "G", Lukasiewicz: "L"}[p.Logic.Family()]
		if p.Logic.Values() > 0 {
			names[i] += fmt.Sprint(p.Logic.Values())
		}
		if !even && i < len(pieces)-1 {
			names[i] += ":" + p.High.String()
		}
	}
	return strings.Join(names, "+")
}

// Pieces returns the pieces of an ordinal sum of two or more, from 0 up to 1, and nil for any other logic.
func (l Logic) Pieces() []Piece { return slices.Clone(l.pieces()) }

func (l Logic) pieces() []Piece {
	if d := l.definition(); d != nil {
		return d.pieces
	}
	return nil
}

// At returns the truth value at a position in the piece, from 0 at Low to 1 at High.
func (p Piece) At(position Value) Value {
	return position.Mul(Value{rational: p.High.rational.Sub(p.Low.rational)}).shifted(p.Low.rational)
}

// position is the inverse of At.
func (p Piece) position(v Value) Value {
	return v.shifted(p.Low.rational.Neg()).quo(Value{rational: p.High.rational.Sub(p.Low.rational)}, nil)
}
