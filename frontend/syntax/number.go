package syntax

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/text/atomname"
)

const tooManyDigits = "this constant has more than the limit of 1,000 digits (its decimal exponent counts); round it"

// decimal is a number as written: whole.places × 10^exponent.
type decimal struct {
	whole, places string
	exponent      int
}

// scanDecimal reads the number at text[i] and returns the offset after it.
func scanDecimal(text string, i int) (d decimal, end int) {
	end = skipDigits(text, i)
	d.whole = text[i:end]
	if byteAt(text, end) == '.' && isDigit(byteAt(text, end+1)) {
		point := end
		end = skipDigits(text, point+1)
		d.places = text[point+1 : end]
	}
	if byteAt(text, end)|0x20 != 'e' {
		return d, end
	}
	sign, digits := signAt(text, end+1)
	if sign != '-' && sign != '+' {
		digits = end + 1
	}
	if !isDigit(byteAt(text, digits)) {
		return d, end
	}
	end = skipDigits(text, digits)
	if d.exponent = atMost(text[digits:end], maxDigits+1); sign == '-' {
		d.exponent = -d.exponent
	}
	return d, end
}

// atMost returns the number that the digits spell, or limit if that is less.
func atMost(digits string, limit int) int {
	var n int64
	for i := range len(digits) {
		if n = 10*n + int64(digits[i]-'0'); n >= int64(limit) {
			return limit
		}
	}
	return int(n)
}

func (d decimal) digits() int {
	return max(len(d.whole), 1) + len(d.places) + max(d.exponent, -d.exponent)
}

// int64Digits is how many decimal digits always fit in an int64.
const int64Digits = 18

func (d decimal) value() formula.Value {
	if d.exponent != 0 || d.digits() > int64Digits {
		exact, _ := new(big.Rat).SetString("0" + d.whole + "." + d.places + "0e" + strconv.Itoa(d.exponent))
		return formula.Rational(exact)
	}
	num, den := int64(0), int64(1)
	for i := range len(d.whole) {
		num = 10*num + int64(d.whole[i]-'0')
	}
	for i := range len(d.places) {
		num, den = 10*num+int64(d.places[i]-'0'), 10*den
	}
	return formula.Fraction(num, den)
}

func startsNumber(text string, i int) bool {
	return isDigit(byteAt(text, i)) || byteAt(text, i) == '.' && isDigit(byteAt(text, i+1))
}

// scanSignedNumber reads a sign as part of the number at text[i], as SATFuL does, and not as a connective.
func (l *lexer) scanSignedNumber(sign byte, i int) {
	if l.scanNumber(i); sign == '-' && (l.kind != tokenConstant || !l.value.IsZero()) {
		l.reject(l.end, "%s is a negative number, but a bound or a constant is from 0 to 1; for a negation write `N(…)`", quote(l.spelling(l.token)))
	}
}

// scanNumber reads the constant whose digits begin at text[i].
func (l *lexer) scanNumber(i int) {
	d, end := scanDecimal(l.text, i)
	next := skipBlanks(l.text, end)
	switch c := byteAt(l.text, next); {
	case d.digits() > maxDigits:
		l.reject(end, tooManyDigits)
	case c == '.' && l.inTable && byteAt(l.text, next+1) == ';': // as NumPy writes a whole number
		l.emitConstant(d.value(), false, next+1)
	case c == '%' && l.inTable:
		d.exponent -= 2
		l.emitConstant(d.value(), false, next+1)
	case c >= utf8.RuneSelf && skipBar(l.text, end) > end:
		if d.places != "" {
			l.reject(end, "a bar over a decimal's last digit is ambiguous: write a fraction such as 1/3 for a repeating decimal, or leave the bar out")
			return
		}
		l.emitConstant(d.value(), false, skipBar(l.text, end))
	case c == '%' && (next == end || isAboveOne(d.value())), c == '\\' && byteAt(l.text, next+1) == '%':
		l.rejectPercentage(d, end)
	case c == '/' && !isMinimumSign(l.text[next:]):
		start := skipBlanks(l.text, next+1)
		_, stop := scanDecimal(l.text, start)
		l.emitFraction(l.text[i:end], l.text[start:stop], skipBar(l.text, stop))
	case d.whole == "0" && d.exponent == 0: // the common case needs no comparison with 1
		l.value, l.fraction = d.value(), false
		l.emit(tokenConstant, end)
	default:
		l.emitConstant(d.value(), false, end)
	}
}

func isAboveOne(v formula.Value) bool { return !v.IsOne() && v.Cmp(formula.Fraction(1, 1)) > 0 }

func isMinimumSign(text string) bool { return strings.HasPrefix(text, `/\`) }

func (l *lexer) rejectPercentage(d decimal, end int) {
	mend := "`0.5` for 50%"
	if d.exponent -= 2; !isAboveOne(d.value()) {
		share := d.value().Rat()
		places, _ := share.FloatPrec()
		mend = quote(share.FloatString(places))
	}
	l.reject(end, "a percentage is not a constant: truth values run from 0 to 1, so write %s", mend)
}

func (l *lexer) emitFraction(num, den string, end int) {
	whole := func(text string) bool { return text != "" && skipDigits(text, 0) == len(text) }
	switch {
	case !whole(num) || !whole(den):
		l.reject(end, "a fraction is two whole numbers, as in 3/4; formulas cannot be divided")
	case len(num)+len(den) > maxDigits:
		l.reject(end, tooManyDigits)
	case atMost(den, 1) == 0:
		l.reject(end, "this fraction divides by 0; a constant is a number from 0 to 1, such as 3/4")
	case max(len(num), len(den)) <= int64Digits:
		n, _ := strconv.ParseInt(num, 10, 64)
		d, _ := strconv.ParseInt(den, 10, 64)
		l.emitConstant(formula.Fraction(n, d), true, end)
	default:
		n, _ := new(big.Int).SetString(num, 10)
		d, _ := new(big.Int).SetString(den, 10)
		l.emitConstant(formula.Rational(new(big.Rat).SetFrac(n, d)), true, end)
	}
}

func (l *lexer) emitConstant(v formula.Value, fraction bool, end int) {
	if isAboveOne(v) && !l.inSum {
		l.reject(end, "the constant %s is above 1: truth values run from 0 to 1, so write one such as 0.5 or 3/4", quote(l.text[l.start:end]))
		return
	}
	l.value, l.fraction = v, fraction
	l.emit(tokenConstant, end)
}

func isVulgarFraction(r rune) bool { return '¼' <= r && r <= '¾' || '⅐' <= r && r <= '⅞' }

func (l *lexer) scanVulgarFraction(end int) {
	num, den, _ := strings.Cut(norm.NFKC.String(l.text[l.start:end]), "⁄")
	l.emitFraction(num, den, skipBar(l.text, end))
}

// skipBar passes the bar that papers put over a truth constant, as in 0̄.
func skipBar(text string, i int) int {
	if r, size := utf8.DecodeRuneInString(text[i:]); atomname.IsBar(r) {
		return i + size
	}
	return i
}

// scanExponent reads ^3 or ^{3}.
func (l *lexer) scanExponent() {
	start := skipBlanks(l.text, l.start+1)
	digits, end := braced(l.text, start)
	if end == start {
		_, end = scanDecimal(l.text, start)
		digits = l.text[start:end]
	}
	switch next := byteAt(l.text, start); {
	case l.previous.end == l.start && (l.previous.kind == tokenInfix || l.previous.kind == tokenPrefix || l.previous.kind == tokenTurnstile):
		l.reject(end, subscriptMistake)
	case digits == "" && (isASCIILetter(next) || next == '('):
		l.reject(end, "`^` is a power, and takes a positive whole number as in a^3; for \"and\" write `&&` (minimum) or `&` (strong conjunction)")
	case digits == "" || skipDigits(digits, 0) < len(digits), byteAt(l.text, end) == '/' && !isMinimumSign(l.text[end:]):
		l.reject(end, "an exponent is a positive whole number, as in a^3")
	default:
		l.emitPower(digits, end)
	}
}

func superscriptDigit(r rune) int {
	if r != '¹' && r != '²' && r != '³' && (r < '⁰' || r > '⁹') {
		return -1
	}
	return slices.Index([]rune("⁰¹²³⁴⁵⁶⁷⁸⁹"), r)
}

func (l *lexer) scanSuperscript() {
	var digits []byte
	for end := l.start; ; {
		r, size := utf8.DecodeRuneInString(l.text[end:])
		digit := superscriptDigit(r)
		if digit < 0 {
			l.emitPower(string(digits), end)
			return
		}
		digits, end = append(digits, '0'+byte(digit)), end+size
	}
}

func (l *lexer) emitPower(digits string, end int) {
	switch l.exponent = atMost(digits, formula.MaxExponent+1); {
	case l.exponent == 0:
		l.reject(end, "an exponent is a positive whole number; for the power 0 write the constant 1")
	case l.exponent > formula.MaxExponent:
		l.reject(end, "this exponent is above the limit of 1,000,000,000 (10^9)")
	default:
		l.emit(tokenPower, end)
	}
}
