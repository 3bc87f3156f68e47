package answers

import (
	"strconv"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/problem/verdict"
)

// MarshalJSON returns the line as one JSON object.
func (l Line) MarshalJSON() ([]byte, error) { return l.Object().Bytes(), nil }

// Object returns the line as a JSON object, to which a caller may add fields.
func (l *Line) Object() *Object {
	o := Place(l.Problem, l.Logic)
	if !l.Problem.Designated.IsOne() && l.Logic.Matrix() == nil {
		o.String("designated", l.Problem.Designated.String())
	}
	o.String("engine", l.Engine)
	atoms := l.Problem.Atoms()
	checked := true
	for _, a := range l.Answers {
		writeAnswer(o, atoms, a)
		checked = checked && a.Lapse == nil && (a.Err != nil || a.Valuation == nil || a.Checked)
	}
	if !checked {
		o.Bool("checked", false)
	}
	l.writeCores(o)
	if l.Bounds != nil {
		writeBounds(o, atoms, l.Bounds)
	}
	if l.Certify {
		o.Bool("certified", l.IsCertified())
	}
	if errs := l.Errs(); len(errs) > 0 {
		o.Unknown(errs[0])
	}
	if unmet := l.Unmet(); len(unmet) > 0 {
		o.String("expected", verdict.Word(unmet[0].Question, unmet[0].Holds))
	}
	if l.WithStats {
		var stats Object
		for _, s := range l.Stats() {
			stats.Number(s.Name, s.Value)
		}
		o.Raw("stats", stats.Bytes())
	}
	o.Number("seconds", l.Seconds)
	return o
}

// Unknown adds the cause of a missing answer, and the sentence that explains it if there is one.
func (o *Object) Unknown(err error) {
	o.String("unknown", string(formula.CauseOf(err)))
	if detail := Detail(err); detail != "" {
		o.String("detail", detail)
	}
}

// Detail returns what err says beyond its cause, or "".
func Detail(err error) string {
	if cause := formula.CauseOf(err); cause != formula.Timeout && cause != formula.Interrupted && err.Error() != string(cause) {
		return err.Error()
	}
	return ""
}

func writeAnswer(o *Object, atoms []string, a Answer) {
	evidence := verdict.Evidence(a.Question)
	if a.Err != nil {
		o.Null(a.Question.String())
		evidence = "rejected_" + evidence
	} else {
		o.Bool(a.Question.String(), a.Holds)
	}
	if a.Valuation != nil {
		o.Valuation(evidence, atoms, a.Valuation)
		if a.Logic != 0 {
			o.String(evidence+"_logic", a.Logic.String())
		}
	} else if a.Lapse != nil {
		o.Null(evidence)
	}
}

// writeCores writes the first core as "core". Premises without a model give
// both questions one, and then the second is "valid_core". One that was not found is null.
func (l *Line) writeCores(o *Object) {
	key := "core"
	for _, a := range l.Answers {
		switch {
		case a.CoreErr != nil:
			o.Null(key)
		case a.Core == nil:
			continue
		default:
			o.List(key, len(a.Core), func(i int) []byte { return Quote(a.Core[i].Formula) })
			o.List(key+"_lines", len(a.Core), func(i int) []byte { return []byte(strconv.Itoa(a.Core[i].Line)) })
		}
		key = "valid_core"
	}
}

func writeBounds(o *Object, atoms []string, b *BoundsAnswer) {
	if b.Err != nil {
		for _, key := range []string{"lower", "upper", "lower_attained", "upper_attained", "consistent"} {
			o.Null(key)
		}
		return
	}
	o.String("lower", b.Lower.Value.String())
	o.String("upper", b.Upper.Value.String())
	o.Bool("lower_attained", b.Lower.Attained)
	o.Bool("upper_attained", b.Upper.Attained)
	o.Bool("consistent", b.Consistent)
	if b.Lower.Attained {
		o.Valuation("lower_witness", atoms, b.Lower.Witness)
	}
	if b.Upper.Attained {
		o.Valuation("upper_witness", atoms, b.Upper.Witness)
	}
}
