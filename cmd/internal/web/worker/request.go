package worker

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/frontend"
)

const maxLogics = 8

// request is all that a client can say. No field names a file, a program or an engine.
type request struct {
	Text string `json:"text"`
	// Problem counts the text's problems from 1; 0 is the first too.
	Problem  int               `json:"problem"`
	Logics   []string          `json:"logics"`
	At       map[string]string `json:"at"`
	Axes     []string          `json:"axes"`
	Ask      string            `json:"ask"`
	Encoding string            `json:"encoding"`
	Format   string            `json:"format"`
	Needed   bool              `json:"needed"`

	problem  *formula.Problem
	logics   []formula.Logic
	question formula.Question
}

type handler func(context.Context, *request, *sender) error

func handlers() map[string]handler {
	return map[string]handler{
		"read":    answerRead,
		"check":   withProblem(answerCheck),
		"picture": withProblem(answerPicture),
		"values":  withProblem(answerValues),
		"tree":    withProblem(inOneLogic(answerTree)),
		"explain": withProblem(inOneLogic(answerExplain)),
		"smt":     withProblem(inOneLogic(answerSMT)),
		"race":    withProblem(inOneLogic(answerRace)),
	}
}

// Routes returns the names that [Job.Route] takes.
func Routes() []string { return slices.Sorted(maps.Keys(handlers())) }

// Streams reports whether a route gives several answers, each as it is found.
func Streams(route string) bool { return route == "check" || route == "race" }

func answer(ctx context.Context, job Job, out *sender) error {
	handle, known := handlers()[job.Route]
	if !known {
		return fmt.Errorf("there is no route %q", job.Route)
	}
	var r request
	decoder := json.NewDecoder(bytes.NewReader(job.Body))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&r); err != nil {
		return fmt.Errorf("the request cannot be read: %.200s", err.Error())
	}
	if len(bytes.TrimSpace(job.Body[decoder.InputOffset():])) > 0 {
		return errors.New("the request goes on after its JSON object")
	}
	if r.Problem < 0 {
		return errors.New("problems are counted from 1")
	}
	r.Problem = max(r.Problem, 1)
	return handle(ctx, &r, out)
}

func withProblem(next handler) handler {
	return func(ctx context.Context, r *request, out *sender) (err error) {
		if r.problem, err = chosenProblem(ctx, r); err != nil {
			return err
		}
		if err := r.resolveLogics(); err != nil {
			return err
		}
		switch {
		case r.Ask == "sat" || r.Ask == "" && r.problem.Signed != nil:
			r.question = formula.Sat
		case r.Ask == "valid" || r.Ask == "":
			r.question = formula.Valid
		default:
			return errors.New(`ask is "sat" or "valid"`)
		}
		return next(ctx, r, out)
	}
}

func (r *request) resolveLogics() error {
	var named []formula.Logic
	for _, name := range r.Logics {
		l, err := formula.ParseLogic(name)
		if err != nil {
			return err
		}
		if !slices.Contains(named, l) && len(named) <= maxLogics {
			named = append(named, l)
		}
	}
	if r.logics = frontend.Logics(r.problem, named); len(r.logics) > maxLogics {
		return fmt.Errorf("a request takes up to %d logics (the limit)", maxLogics)
	}
	for _, l := range r.logics {
		if err := r.problem.Validate(l); err != nil {
			return err
		}
	}
	return nil
}

func inOneLogic(next handler) handler {
	return func(ctx context.Context, r *request, out *sender) error {
		if len(r.logics) != 1 {
			return errors.New(`this route takes one logic, as in "logics":["godel"]`)
		}
		return next(ctx, r, out)
	}
}

// text is the answer of a route that makes a file.
type text struct {
	Text string `json:"text"`
}
