package bench

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/frontend"
	"github.com/tnorm-solver/tnorm/smt"
)

// roundedLog is the log encoding with the logarithms of constants rounded. It
// may answer wrongly, but it is the fastest that a user of an SMT solver could do.
const roundedLog = "log-rounded"

// Engine is one contender: an engine with its options.
type Engine struct {
	// Label is how it was written, such as "z3:log".
	Label   string
	Options frontend.Options
}

// ParseEngine reads an engine's name and its options, with colons between them:
// an encoding, "basic-rules", "method=binary", "portfolio=4" or "max-steps=1000".
func ParseEngine(label, smtCommand string) (Engine, error) {
	label = strings.ToLower(strings.TrimSpace(label))
	words := strings.Split(label, ":")
	o := frontend.Options{Engine: words[0]}
	if !slices.Contains(frontend.Engines(), o.Engine) {
		return Engine{}, fmt.Errorf("unknown engine %q: use one of %s", o.Engine, strings.Join(frontend.Engines(), ", "))
	}
	if o.Engine == "smt" {
		o.SMTCommand = smtCommand
	}
	for _, word := range words[1:] {
		if !setOption(&o, word) {
			return Engine{}, fmt.Errorf("%s has no option %q: dpll takes basic-rules, method=binary, method=minmax and max-steps=N, cdcl takes portfolio=N, and the encodings are %s",
				o.Engine, word, strings.Join(frontend.Encodings(), ", "))
		}
	}
	return Engine{label, o}, nil
}

func setOption(o *frontend.Options, word string) bool {
	name, value, _ := strings.Cut(word, "=")
	n, err := strconv.Atoi(value)
	isDPLL := o.Engine == "dpll"
	switch {
	case slices.Contains(frontend.Encodings(), word):
		o.Encoding = word
	case word == "basic-rules" && isDPLL:
		o.BasicRules = true
	case name == "method" && isDPLL:
		o.Method = value
	case name == "max-steps" && isDPLL && err == nil:
		o.MaxSteps = n
	case name == "portfolio" && (o.Engine == "cdcl" || o.Engine == "auto") && err == nil:
		o.Portfolio = n
	default:
		return false
	}
	return true
}

// InstalledPeers returns the SMT solvers on PATH, the one that is most often fastest first.
func InstalledPeers() []string {
	installed := smt.Installed()
	return slices.DeleteFunc([]string{"yices", "z3", "cvc5"}, func(name string) bool { return !slices.Contains(installed, name) })
}

func (e Engine) isOutside() bool {
	return !slices.Contains([]string{"auto", "cdcl", "dpll"}, e.Options.Engine)
}

// encodings returns those with which e runs on a task. An SMT solver for which
// none was named gets every chance in product logic.
func (e Engine) encodings(t *Task, mode Mode) []string {
	switch {
	case e.Options.Encoding != "" || !e.isOutside():
		return []string{e.Options.Encoding}
	case t.logic == formula.MVL:
		return []string{"lia"}
	case t.logic != formula.Product || t.Question == askBounds:
		return []string{""}
	case mode == WholeProcess && hasInnerConstant(t.problem):
		return []string{roundedLog, "ite"}
	}
	return []string{"log", "ite"}
}

func hasInnerConstant(p *formula.Problem) bool {
	for f, used := range p.Graph.Reachable(p.Formulas()...) {
		if c := p.Graph.Constant(formula.Formula(f)); used && !c.IsZero() && !c.IsOne() {
			return true
		}
	}
	return false
}

// flags returns the command-line flags that choose e.
func (e Engine) flags(question string) []string {
	o := e.Options
	flags := []string{"--engine=" + o.Engine}
	add := func(wanted bool, flag string) {
		if wanted {
			flags = append(flags, flag)
		}
	}
	add(o.Encoding != "", "--encoding="+o.Encoding)
	add(o.BasicRules, "--basic-rules")
	add(o.Method != "" && question == askBounds, "--method="+o.Method)
	add(o.MaxSteps > 0, "--max-steps="+strconv.Itoa(o.MaxSteps))
	add(o.Portfolio > 0, "--portfolio="+strconv.Itoa(o.Portfolio))
	return flags
}
