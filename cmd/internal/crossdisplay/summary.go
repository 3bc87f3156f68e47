package crossdisplay

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tnorm-solver/tnorm/cmd/internal/answers"
	"github.com/tnorm-solver/tnorm/cmd/internal/console"
	"github.com/tnorm-solver/tnorm/cmd/internal/display"
	"github.com/tnorm-solver/tnorm/crosscheck"
	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/text/fixedwidth"
)

// summary counts what happened in a campaign.
type summary struct {
	Seed            uint64
	Cases, Findings int
	Elapsed         time.Duration
	Certify         bool

	all     tally
	logics  map[formula.Logic]tally
	engines map[string]tally // by cause of a missing answer
}

// tally counts cases by word.
type tally map[string]int

const (
	cases     = "cases"
	unknown   = "unknown"
	agreed    = "agreed"
	faulty    = "faulty"
	certified = "certified"
	answered  = "answered"
)

// outcomes are the words of which exactly one describes a case.
func outcomes() []string { return []string{"sat", "unsat", "valid", "invalid", "bounds", unknown} }

// outcome returns the verdict of the first engine that has one and is not at fault.
func outcome(c crosscheck.Case) string {
	for _, a := range c.Report.Answers {
		switch {
		case a.Err != nil || slices.ContainsFunc(c.Report.Faults, func(f crosscheck.Fault) bool { return f.Engine == a.Engine }):
		case c.Question == crosscheck.Bounds:
			return "bounds"
		default:
			return a.Verdict()
		}
	}
	return unknown
}

func tallyOf[K comparable](tallies map[K]tally, key K) tally {
	if tallies[key] == nil {
		tallies[key] = tally{}
	}
	return tallies[key]
}

// anySum is the row of all ordinal sums, of which a campaign may draw thousands.
const anySum = ^formula.Logic(0)

func rowOf(l formula.Logic) formula.Logic {
	if l.Pieces() != nil {
		return anySum
	}
	return l
}

func rowName(l formula.Logic) string {
	if l == anySum {
		return "sums"
	}
	return l.String()
}

// Add counts a case.
func (s *summary) Add(c crosscheck.Case) {
	if s.Cases++; s.all == nil {
		s.all, s.logics, s.engines = tally{}, map[formula.Logic]tally{}, map[string]tally{}
	}
	for _, t := range []tally{s.all, tallyOf(s.logics, rowOf(c.Logic))} {
		t[cases]++
		t[outcome(c)]++
		if c.Report.Agreement == crosscheck.Agreed {
			t[agreed]++
		}
		if c.Report.Certified {
			t[certified]++
		}
		if len(c.Report.Faults) > 0 {
			t[faulty]++
		}
	}
	for _, a := range c.Report.Answers {
		if a.Err == nil {
			tallyOf(s.engines, a.Engine)[answered]++
		} else {
			tallyOf(s.engines, a.Engine)[string(formula.CauseOf(a.Err))]++
		}
	}
	for _, f := range c.Findings {
		s.Findings = max(s.Findings, f.Number)
	}
}

// silent returns the engines that were asked and never answered.
func (s *summary) silent() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(s.engines)), func(name string) bool { return s.engines[name][answered] > 0 })
}

// confirmations are the words for a case whose answer has more behind it than one engine's word.
func (s *summary) confirmations() []string {
	if s.Certify {
		return []string{agreed, certified}
	}
	return []string{agreed}
}

func (s *summary) rate() float64 {
	return float64(s.Cases) / max(s.Elapsed, time.Microsecond).Seconds()
}

// Text returns a table of the shares by logic, each engine's missing answers, and the totals.
func (s *summary) Text(style console.Style) string {
	var text strings.Builder
	if s.Cases > 0 {
		columns := append(outcomes(), s.confirmations()...)
		width := len("lukasiewicz ")
		for l := range s.logics {
			width = max(width, fixedwidth.Width(rowName(l)))
		}
		row := func(name string, t tally) {
			fmt.Fprintf(&text, "%s%8d", fixedwidth.Pad(name, width), t[cases])
			for _, column := range columns {
				fmt.Fprintf(&text, "%*.1f%%", max(8, len(column)), 100*float64(t[column])/float64(t[cases]))
			}
			text.WriteString("\n")
		}
		heading := fmt.Sprintf("%-*s%8s", width, "logic", cases)
		for _, column := range columns {
			heading += fmt.Sprintf(" %8s", column)
		}
		text.WriteString(style.Faint(heading) + "\n")
		for _, l := range slices.Sorted(maps.Keys(s.logics)) {
			row(rowName(l), s.logics[l])
		}
		if len(s.logics) > 1 {
			row("all", s.all)
		}
		text.WriteString("\n" + s.engineRows() + "\n")
	}
	verdict := style.Good("no findings")
	if s.Findings > 0 {
		verdict = style.Bad(display.Count(s.Findings, "finding") + " from " + display.Count(s.all[faulty], "failing case"))
	}
	fmt.Fprintf(&text, "seed %d: %s in %.1f s (%.0f cases/s), %s\n", s.Seed, display.Count(s.Cases, "case"), s.Elapsed.Seconds(), s.rate(), verdict)
	return text.String()
}

func (s *summary) engineRows() string {
	var text strings.Builder
	for _, name := range slices.Sorted(maps.Keys(s.engines)) {
		t := s.engines[name]
		fmt.Fprintf(&text, "%-15s %4d answered", name, t[answered])
		for _, cause := range slices.Sorted(maps.Keys(t)) {
			if cause != answered {
				fmt.Fprintf(&text, ", %d %s", t[cause], cause)
			}
		}
		text.WriteString("\n")
	}
	return text.String()
}

// JSON returns the summary as one object, with counts that add up over shards.
func (s *summary) JSON() []byte {
	var o, logics, engines answers.Object
	o.Bool("summary", true)
	o.Raw("seed", strconv.AppendUint(nil, s.Seed, 10))
	words := slices.Concat([]string{cases}, outcomes(), s.confirmations(), []string{faulty})
	s.all.addTo(&o, words)
	o.Number("findings", float64(s.Findings))
	o.Number("seconds", s.Elapsed.Seconds())
	o.Number("rate", s.rate())
	for _, l := range slices.Sorted(maps.Keys(s.logics)) {
		logics.Raw(rowName(l), s.logics[l].addTo(new(answers.Object), words).Bytes())
	}
	for _, name := range slices.Sorted(maps.Keys(s.engines)) {
		engines.Raw(name, s.engines[name].addTo(new(answers.Object), slices.Sorted(maps.Keys(s.engines[name]))).Bytes())
	}
	o.Raw("logics", logics.Bytes())
	o.Raw("engines", engines.Bytes())
	return o.Bytes()
}

func (t tally) addTo(o *answers.Object, words []string) *answers.Object {
	for _, word := range words {
		o.Number(word, float64(t[word]))
	}
	return o
}

// caseJSON returns a case as one object, with what crosscheck says of a problem.
func caseJSON(c crosscheck.Case, withStats, certify bool) []byte {
	var o answers.Object
	o.Number("case", float64(c.Number))
	o.String("logic", c.Logic.String())
	o.String("question", c.Question.String())
	o.String("problem", problemText(c.Problem, c.Logic))
	Comparison{Report: c.Report, Problem: c.Problem, Logic: c.Logic, WithStats: withStats, Certify: certify}.addTo(&o)
	return o.Bytes()
}
