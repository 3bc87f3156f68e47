package answers

import (
	"math"
	"strconv"
	"unicode/utf8"

	"github.com/tnorm-solver/tnorm/formula"
)

// Object writes a JSON object with its fields in the order given. Unlike
// encoding/json it needs no reflection, whose warm-up would cost a small
// problem more than its answer does. The zero Object is empty.
type Object struct{ text []byte }

// Place starts the object that reports on p in logic l: its file, line, name and logic.
func Place(p *formula.Problem, l formula.Logic) *Object { return PlaceIn(p, l.String()) }

// PlaceIn is [Place] for a logic's name as some file has it, which may be no logic's.
func PlaceIn(p *formula.Problem, logic string) *Object {
	o := &Object{text: make([]byte, 0, 256)}
	o.String("file", p.File)
	o.Number("line", float64(p.Line))
	o.String("name", p.Name)
	o.String("logic", logic)
	return o
}

// Bytes returns the finished object.
func (o *Object) Bytes() []byte {
	if len(o.text) == 0 {
		return []byte("{}")
	}
	return append(o.text, '}')
}

// Raw adds a field whose value is JSON already.
func (o *Object) Raw(key string, value []byte) { o.text = append(o.key(key), value...) }

// Null adds a field without a value.
func (o *Object) Null(key string) { o.text = append(o.key(key), "null"...) }

// Bool adds true or false.
func (o *Object) Bool(key string, value bool) { o.text = strconv.AppendBool(o.key(key), value) }

// String adds a text.
func (o *Object) String(key, value string) { o.text = appendQuoted(o.key(key), value) }

// Number adds a number, rounded to six decimals.
func (o *Object) Number(key string, value float64) {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		o.Null(key)
		return
	}
	o.text = strconv.AppendFloat(o.key(key), math.Round(value*1e6)/1e6, 'f', -1, 64)
}

// Valuation adds the values of the atoms, in their order.
func (o *Object) Valuation(key string, atoms []string, valuation formula.Valuation) {
	values := Object{text: make([]byte, 0, 16*len(atoms))}
	for atom, value := range Assigned(atoms, valuation) {
		values.String(atom, value.String())
	}
	o.Raw(key, values.Bytes())
}

// List adds n items, each of which item returns as JSON.
func (o *Object) List(key string, n int, item func(i int) []byte) {
	o.text = append(o.key(key), '[')
	for i := range n {
		if i > 0 {
			o.text = append(o.text, ',')
		}
		o.text = append(o.text, item(i)...)
	}
	o.text = append(o.text, ']')
}

// Quote returns text as a JSON string.
func Quote(text string) []byte { return appendQuoted(nil, text) }

func (o *Object) key(key string) []byte {
	opening := byte(',')
	if len(o.text) == 0 {
		opening = '{'
	}
	return append(appendQuoted(append(o.text, opening), key), ':')
}

func appendQuoted(out []byte, text string) []byte {
	const hex = "0123456789abcdef"
	out = append(out, '"')
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			out = append(out, '\\', byte(r))
		case r < ' ' || 0x7f <= r && r < 0xa0 || r == '\u2028' || r == '\u2029':
			out = append(out, '\\', 'u', hex[r>>12], hex[r>>8&15], hex[r>>4&15], hex[r&15])
		default:
			out = utf8.AppendRune(out, r)
		}
	}
	return append(out, '"')
}
