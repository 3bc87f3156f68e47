package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tnorm-solver/tnorm/cmd/internal/bench"
	"github.com/tnorm-solver/tnorm/cmd/internal/gen"
)

func experimentNames() []string {
	var names []string
	for _, e := range bench.Experiments() {
		names = append(names, e.Name)
	}
	return names
}

func describeExperiments() string {
	var text strings.Builder
	for _, e := range bench.Experiments() {
		fmt.Fprintf(&text, "\n  %-17s %s", e.Name, e.Summary)
	}
	return text.String()
}

// plan turns the flags and arguments into what to measure and how.
func (c *benchCommand) plan(cmd *cobra.Command, args []string) (suite bench.Suite, config bench.Config, err error) {
	e, err := c.chosenExperiment(cmd)
	if err != nil {
		return suite, config, err
	}
	if suite, err = c.suite(e, args); err != nil {
		return suite, config, err
	}
	config = bench.Config{Mode: e.Mode, Timeout: e.Timeout, Repeat: e.Repeat, CutPeers: c.cutPeers, Watch: c.watch}
	if c.memory > 0 {
		config.Flags = []string{"--memory=" + c.memory.String()}
	}
	if config.Engines, err = c.contenders(cmd, e.Engines); err == nil && e.Mode == bench.WholeProcess {
		config.Program, err = os.Executable()
	}
	return suite, config, err
}

// chosenExperiment returns the one that was named, or the default, with the flags that were given in place of its parts.
func (c *benchCommand) chosenExperiment(cmd *cobra.Command) (bench.Experiment, error) {
	e := bench.Default()
	if i := slices.Index(experimentNames(), c.experiment); i >= 0 {
		e = bench.Experiments()[i]
	} else if c.experiment != "" {
		return e, fmt.Errorf("unknown experiment %q: use one of %s", c.experiment, strings.Join(experimentNames(), ", "))
	}
	override(cmd, "engines", &e.Engines, c.engines)
	override(cmd, "sweep", &e.Sweep, c.sweep)
	override(cmd, "count", &e.Count, c.count)
	override(cmd, "repeat", &e.Repeat, c.repeat)
	override(cmd, "timeout", &e.Timeout, c.timeout)
	override(cmd, "mode", &e.Mode, bench.Mode(c.mode))
	if e.Repeat < 1 {
		return e, errors.New("--repeat must be at least 1")
	}
	return e, c.validate()
}

func override[T any](cmd *cobra.Command, flag string, part *T, value T) {
	if cmd.Flags().Changed(flag) {
		*part = value
	}
}

// suite takes an argument for a family only if no file has that name.
func (c *benchCommand) suite(e bench.Experiment, args []string) (suite bench.Suite, err error) {
	suite = bench.Suite{Seed: c.first, Count: e.Count, Logics: c.logics, Ask: c.ask, Shard: c.inputs.Shard}
	var words []string
	for _, arg := range args {
		_, err := os.Stat(arg)
		switch missing := err != nil && arg != "-"; {
		case missing && (gen.Known(arg) || words != nil && strings.Contains(arg, "=")):
			words = append(words, arg)
		case missing && !strings.ContainsAny(arg, `./\`):
			return suite, fmt.Errorf("%q is neither a file nor one of the families of `tnorm gen --list`", arg)
		default:
			c.inputs.Paths = append(c.inputs.Paths, arg)
		}
	}
	if len(args)+len(c.inputs.Texts) == 0 {
		words = e.Families
	}
	if words == nil || len(c.inputs.Paths)+len(c.inputs.Texts) > 0 {
		if c.inputs.Validate() != nil {
			return suite, errors.New("no input: name files, a family of `tnorm gen --list`, or an --experiment")
		}
		suite.Files = &c.inputs
	}
	if suite.Families, err = gen.ParseWords(words); err != nil {
		return suite, err
	}
	if suite.Sweep, err = bench.ParseSweep(e.Sweep); err != nil {
		return suite, err
	}
	return suite, suite.Validate()
}

// contenders parses the labels. Without any, --engine or cdcl meets every solver at hand.
func (c *benchCommand) contenders(cmd *cobra.Command, labels []string) ([]bench.Engine, error) {
	if len(labels) > 0 && (cmd.Flags().Changed("engine") || c.engine.Encoding != "") {
		return nil, errors.New("name the engines and their encodings with --engines, as in --engines cdcl,z3:log")
	}
	if len(labels) == 0 {
		subject := "cdcl"
		override(cmd, "engine", &subject, c.engine.Engine)
		labels = []string{strings.TrimSuffix(subject+":"+c.engine.Encoding, ":")}
		peers := bench.InstalledPeers()
		if c.engine.SMTCommand != "" {
			peers = append(peers, "smt")
		}
		labels = append(labels, slices.DeleteFunc(peers, func(peer string) bool { return peer == labels[0] })...)
	}
	engines := make([]bench.Engine, len(labels))
	for i, label := range labels {
		var err error
		if engines[i], err = bench.ParseEngine(label, c.engine.SMTCommand); err != nil {
			return nil, err
		}
	}
	return engines, nil
}
