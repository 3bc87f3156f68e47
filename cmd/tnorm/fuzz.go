package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"github.com/tnorm-solver/tnorm/cmd/internal/console"
	"github.com/tnorm-solver/tnorm/cmd/internal/crossdisplay"
	"github.com/tnorm-solver/tnorm/crosscheck"
	"github.com/tnorm-solver/tnorm/internal/problem/random"
)

func init() { register("fuzz", newFuzzCommand) }

const (
	// usualCount is the number of cases without --count and --duration.
	usualCount = 1000
	// usualSteps stops dpll on the few cases that would take most of a campaign's time, and on the same ones in every run.
	usualSteps = 10_000
)

type fuzzRun struct {
	*panelFlags
	campaign crosscheck.Campaign
	listAll  bool
	start    time.Time
	paths    map[int]string // of the findings, by number

	mu      sync.Mutex // the progress line reads what follows
	summary crossdisplay.Summary
	reached int
}

func newFuzzCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "fuzz",
		Short: "Hunt for faults of solvers on generated problems, and shrink them",
		Long: `Fuzz compares engines, as crosscheck does, on problems made to sit on the edge
between two answers. It shrinks each wrong answer, bad model and crash to a tiny
problem, merges duplicates, and saves each finding at once with the command that
reproduces it. Case k of a seed is the same whatever --jobs and --shard are.

Without --engines it compares your solver (--smt-command or --external) with cdcl,
or else all engines at hand. Without --timeout each has 2s for a case, or 10s
where there is an external solver. It exits with 1 if there is a finding.`,
		Example: `  tnorm fuzz --engines cdcl,z3 --duration 1m --jobs 4
  tnorm fuzz --smt-command './mysolver --smt2' -l lukasiewicz --seed 1 --out bugs
  tnorm fuzz --external './prodfsat {file}' --external-format prodfsat
  parallel tnorm fuzz --seed 7 --count 1000000 --shard {}/8 ::: $(seq 8)`,
		Args: cobra.NoArgs,
	}
	run := &fuzzRun{panelFlags: newPanelFlags(a, cmd, "findings"), paths: map[int]string{}}
	c, flags := &run.campaign, cmd.Flags()
	flags.Uint64Var(&c.Seed, "seed", 0, "the `number` that the cases come from (default a random one, which is printed)")
	flags.IntVar(&c.Count, "count", 0, "stop after `n` cases, of all shards together (default 1000 without --duration)")
	flags.DurationVar(&c.Duration, "duration", 0, "stop after this long, such as 10m")
	flags.IntVar(&c.First, "first", 0, "start at case `k`, to replay or to resume")
	flags.IntVar(&c.Size, "size", random.DefaultSize, "up to about `n`/2 atoms and 3n premises a problem, from 1 to 200")
	flags.StringSliceVar(&c.Without, "without", nil, "leave out these `features`: "+strings.Join(optionalFeatures(), ", "))
	flags.BoolVar(&c.NonLinear, "nonlinear", false, "add product logic's + and the mixtures that only SMT solvers decide")
	flags.BoolVar(&c.Extreme, "extreme", false, "add huge exponents and numbers at the edge of 64 bits")
	flags.BoolVar(&run.listAll, "list", false, "print every case, not only the findings")
	completeList(cmd, "without", optionalFeatures()...)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if err := run.prepare(cmd); err != nil {
			return err
		}
		checker, err := run.newChecker(cmd)
		if err != nil {
			return err
		}
		return errors.Join(run.fuzz(cmd.Context(), checker), checker.Close())
	}
	return cmd
}

func optionalFeatures() []string {
	return []string{"premises", "constants", "comparisons", "delta", "powers", "sums", "involution", "equivalence", "explicit"}
}

func (r *fuzzRun) prepare(cmd *cobra.Command) error {
	c, flags := &r.campaign, cmd.Flags()
	c.Logics, c.Jobs, c.Shard, c.Shards = r.logics, r.jobs, r.inputs.Shard.Index, r.inputs.Shard.Count
	switch {
	case flags.Changed("count") && c.Count < 1 || flags.Changed("duration") && c.Duration <= 0 || c.Size < 1:
		return errors.New("--count, --duration and --size must be above 0")
	case c.Shards > 1 && !flags.Changed("seed"):
		return errors.New("--shard needs --seed, so that the shards split one campaign")
	case !flags.Changed("seed"):
		c.Seed = rand.Uint64N(1e9)
	}
	if c.Count == 0 && c.Duration == 0 {
		c.Count = usualCount
	}
	if !flags.Changed("max-steps") && !r.options.TimeoutsAreFaults {
		r.engine.MaxSteps = usualSteps
	}
	if len(r.options.Engines) == 0 && r.hasOwnSolver() {
		r.options.Engines = []string{"cdcl"}
		if c.NonLinear {
			r.options.Engines = append(r.options.Engines, "z3")
		}
	}
	if flags.Changed("out") && r.out != "" { // a bad folder should not wait for the first finding
		return os.MkdirAll(r.out, 0o777)
	}
	return nil
}

func (r *fuzzRun) fuzz(parent context.Context, checker *crosscheck.Checker) error {
	ctx, release := r.watch.Guard(parent)
	defer release()
	r.start, r.summary.Seed = time.Now(), r.campaign.Seed
	stopProgress := r.Progress(r.progress)
	err := checker.Fuzz(ctx, r.campaign, r.observe)
	stopProgress()
	if err != nil && r.summary.Cases == 0 {
		return err
	}
	r.summary.Elapsed = time.Since(r.start)
	if r.json {
		r.PrintLine(r.summary.JSON())
	} else {
		r.Print(r.summary.Text(r.Style()))
	}
	switch silent := r.summary.Silent(); {
	case r.summary.Findings > 0:
		r.Raise(console.Wrong)
	case len(silent) > 0:
		r.Failf(console.Unanswered, "tnorm: %s answered no case", strings.Join(silent, ", "))
	case r.summary.ComparedNothing() && len(r.options.Engines) != 1:
		r.Failf(console.Unanswered, "tnorm: no case was answered by two engines")
	}
	return errors.Join(err, context.Cause(ctx))
}

func (r *fuzzRun) observe(c crosscheck.Case) {
	r.mu.Lock()
	r.summary.Add(c)
	r.reached = c.Number + 1
	r.mu.Unlock()
	switch {
	case r.listAll && r.json:
		r.PrintLine(crossdisplay.CaseJSON(c, r.stats))
	case r.listAll:
		r.Print(crossdisplay.CaseText(c))
	}
	for _, f := range c.Findings {
		heading := fmt.Sprintf("finding %d", f.Number)
		path, known := r.paths[f.Number]
		if known {
			heading += ", smaller"
		}
		finding := r.file(f, fmt.Sprintf("case %d of seed %d", c.Number, r.campaign.Seed), path)
		if r.paths[f.Number] = finding.Path; r.json {
			r.PrintLine(finding.JSON())
		} else {
			r.Print(finding.Text(r.Style(), heading) + "\n")
		}
	}
}

func (r *fuzzRun) progress() string {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.summary.Elapsed = time.Since(r.start)
	c, done := r.campaign, 0.0
	if c.Count > 0 {
		done = float64(max(0, r.reached-c.First)) / float64(c.Count)
	}
	if c.Duration > 0 {
		done = max(done, r.summary.Elapsed.Seconds()/c.Duration.Seconds())
	}
	return r.summary.Progress(done)
}
