package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/tnorm-solver/tnorm/cmd/internal/console"
	"github.com/tnorm-solver/tnorm/cmd/internal/crossdisplay"
	"github.com/tnorm-solver/tnorm/crosscheck"
	"github.com/tnorm-solver/tnorm/smt"
)

// slowAfter is the time-out that --timeouts implies without --timeout.
const slowAfter = 2 * time.Second

// panelFlags are the flags that crosscheck and fuzz share: whom to ask what, and where findings go.
type panelFlags struct {
	*app
	options crosscheck.Options
	ask     []string
	out     string
}

func newPanelFlags(a *app, cmd *cobra.Command, outByDefault string) *panelFlags {
	p, flags := &panelFlags{app: a}, cmd.Flags()
	external := &p.options.External
	flags.StringSliceVar(&p.options.Engines, "engines", nil, "the engines' `names`, such as cdcl,dpll,z3:log (default all at hand)")
	flags.StringSliceVar(&p.ask, "ask", nil, "the `questions`: any of sat, valid, bounds")
	flags.StringVar(&p.out, "out", outByDefault, "save each finding in this `folder`, as .tn and .smt2")
	flags.BoolVar(&p.options.Oracles, "oracles", false, "hold every answer to classical valuations and to rewritten problems too")
	flags.BoolVar(&p.options.TimeoutsAreFaults, "timeouts", false, "count a time-out as a fault, and shrink it (implies --timeout 2s)")
	flags.StringVar(&external.Command, "external", "", "a fuzzy solver's `command`, with {file} and optionally {logic} and {question}")
	external.Format = "tn"
	addChoiceFlag(cmd, &external.Format, "external-format", "what that solver reads", "tn", "prodfsat", "intervals", "lukasol")
	for verdict, pattern := range p.patterns() {
		flags.StringVar(pattern, verdict+"-pattern", "", "the `regexp` by which that solver says "+verdict)
		complete(cmd, verdict+"-pattern")
	}
	a.addTuningFlags(cmd)
	completeList(cmd, "engines", "cdcl", "dpll", "z3", "cvc5", "yices", "smt", "external")
	completeList(cmd, "ask", "sat", "valid", "bounds")
	cobra.CheckErr(cmd.MarkFlagDirname("out"))
	return p
}

func (p *panelFlags) patterns() map[string]*string {
	e := &p.options.External
	return map[string]*string{"sat": &e.Sat, "unsat": &e.Unsat, "valid": &e.Valid, "invalid": &e.Invalid}
}

func (p *panelFlags) newChecker(cmd *cobra.Command) (*crosscheck.Checker, error) {
	o := &p.options
	switch flags := cmd.Flags(); {
	case flags.Changed("engine"):
		return nil, fmt.Errorf("%s asks several engines: name them with --engines, as in --engines cdcl,z3", cmd.Name())
	case flags.Changed("engines") && len(o.Engines) == 0:
		return nil, errors.New("--engines names no engine")
	case o.External.Command == "" && (flags.Changed("external") || o.External != crosscheck.External{Format: "tn"}):
		return nil, errors.New("an external solver needs a command, as in --external 'PROGRAM {file}'")
	}
	for _, word := range p.ask {
		q := slices.Index([]string{"sat", "valid", "bounds"}, strings.ToLower(word))
		if q < 0 {
			return nil, fmt.Errorf("unknown question %q: --ask takes sat, valid and bounds", word)
		}
		if !slices.Contains(o.Ask, crosscheck.Question(q)) {
			o.Ask = append(o.Ask, crosscheck.Question(q))
		}
	}
	if o.Tuning, o.Timeout = p.engine, p.timeout; o.TimeoutsAreFaults && o.Timeout == 0 {
		o.Timeout = slowAfter
	}
	if len(o.Engines) == 0 && !p.hasOwnSolver() && len(smt.Installed()) == 0 {
		p.Notef("tnorm: no SMT solver is on PATH, so only the native engines are compared, and nothing checks Łukasiewicz logic.\n" +
			"Install Z3 with `apt-get install z3` or `brew install z3`, or name another solver with --smt-command.")
	}
	return crosscheck.New(*o)
}

func (p *panelFlags) hasOwnSolver() bool {
	return p.engine.SMTCommand != "" || p.options.External.Command != ""
}

// file saves a finding if there is a folder for it: at path, or under a name of its own if that is "".
func (p *panelFlags) file(f crosscheck.Finding, origin, path string) *crossdisplay.Finding {
	finding := &crossdisplay.Finding{Finding: f, Origin: origin, Command: p.reproducing(f), Path: path}
	if p.out != "" {
		if err := finding.Save(p.out); err != nil {
			p.Failf(console.BadInput, "tnorm: a finding cannot be saved: %v", err)
		}
	}
	return finding
}

// reproducing returns the command that shows a finding's fault, but for its file.
func (p *panelFlags) reproducing(f crosscheck.Finding) []string {
	words := []string{"tnorm", "crosscheck", "--engines", strings.Join(f.Engines, ","), "--ask", f.Question.String()}
	add := func(needed bool, flag ...string) {
		if needed {
			words = append(words, flag...)
		}
	}
	involves := func(engine string) bool {
		return slices.ContainsFunc(f.Engines, func(name string) bool { return strings.HasPrefix(name, engine) })
	}
	o := p.options
	add(f.NeedsOracles(), "--oracles")
	add(f.Kind == crosscheck.Timeout, "--timeouts", "--timeout", o.Timeout.String())
	add(o.Tuning.Encoding != "", "--encoding", o.Tuning.Encoding)
	add(involves("cdcl") && o.Tuning.Portfolio > 1, "--portfolio", strconv.Itoa(o.Tuning.Portfolio))
	add(involves("dpll") && o.Tuning.BasicRules, "--basic-rules")
	add(involves("smt"), "--smt-command", o.Tuning.SMTCommand)
	if involves("external") {
		add(true, "--external", o.External.Command)
		add(o.External.Format != "tn", "--external-format", o.External.Format)
		for _, verdict := range []string{"sat", "unsat", "valid", "invalid"} {
			pattern := *p.patterns()[verdict]
			add(pattern != "", "--"+verdict+"-pattern", pattern)
		}
	}
	return words
}
