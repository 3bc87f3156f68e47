package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/tnorm-solver/tnorm/certificate"
	"github.com/tnorm-solver/tnorm/cmd/internal/answers"
	"github.com/tnorm-solver/tnorm/cmd/internal/console"
	"github.com/tnorm-solver/tnorm/cmd/internal/proofs"
	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/problem/verdict"
	"github.com/tnorm-solver/tnorm/internal/text/fixedwidth"
	"github.com/tnorm-solver/tnorm/internal/workers"
)

// checkCertificate reads all the problems first, since a certificate can be read only once.
func (v *verifier) checkCertificate(ctx context.Context, paths []string, claims *certificate.Reader) error {
	var docket proofs.Docket
	err := v.eachJob(ctx, paths, func(j job) func() {
		return func() {
			if j.isFirstLogic() {
				docket.Add(&proofs.Posed{Problem: j.problem, Logics: v.posedLogics(j)})
			}
		}
	})
	hasAll := v.Status() < console.Wrong && v.inputs.Shard == (workers.Shard{})
	if err != nil || len(docket.Problems) == 0 {
		if err == nil && hasAll && ctx.Err() == nil {
			v.Failf(console.Wrong, "%s: nothing was verified, since no problem was given", v.path)
		}
		return err
	}
	for err == nil {
		err = v.checkNextClaim(ctx, &docket, claims, hasAll)
	}
	if fault, isFault := errors.AsType[*certificate.Error](err); isFault {
		if fault != v.lastFault {
			v.Failf(console.Wrong, "%s", v.describe(fault))
		}
		return nil
	} else if !errors.Is(err, io.EOF) {
		if status := console.StatusOf(err); status != console.Interrupted {
			v.Failf(status, "%s: not read to its end: %v", v.path, inWords(err))
		}
		return nil
	}
	for _, p := range docket.Problems {
		for _, missing := range p.Unclaimed(v.question) {
			reason := "no claim in " + v.path + " was made for " + missing
			line := answers.PlaceIn(p.Problem, "")
			line.String("question", v.question)
			v.report(job{problem: p.Problem}, line, reason, errors.New(reason))
		}
	}
	return nil
}

// checkNextClaim fails only if there is no next claim to be had.
func (v *verifier) checkNextClaim(ctx context.Context, docket *proofs.Docket, claims *certificate.Reader, hasAll bool) error {
	ctx, release := v.limit(ctx, nil)
	defer release()
	claim, err := claims.Next(ctx)
	if err != nil || !hasAll && !docket.Knows(claim) {
		return err
	}
	posed, err := docket.Assign(claim)
	if posed == nil {
		v.Failf(console.Wrong, "%s:%d: the claim is for none of the problems given", v.path, claim.Line)
		return nil
	}
	if errors.Is(err, proofs.ErrOtherLogic) {
		return nil
	} else if err == nil {
		err = claims.Check(ctx, posed.Problem)
	}
	j, question, reason := job{problem: posed.Problem, logic: claim.Logic}, proofs.Question(claim), ""
	line := answers.Place(j.problem, j.logic)
	line.String("question", question)
	line.String("claim", string(claim.Kind))
	if question == "bounds" && claim.Kind != certificate.Inconsistent {
		line.String("bound", claim.Bound.String())
	}
	if fault, isFault := errors.AsType[*certificate.Error](err); isFault {
		if v.lastFault, reason = fault, v.describe(fault); !docket.Knows(claim) && claim.Fingerprint != "-" {
			reason = "the claim was made for another problem, or with another --designated; " + reason
		}
		err = errors.New(reason)
	} else if formula.CauseOf(err) == formula.Interrupted {
		return err
	}
	if err == nil {
		v.showVerified(j, line, claim)
	}
	v.report(j, line, reason, err)
	return nil
}

func (v *verifier) showVerified(j job, line *answers.Object, claim certificate.Claim) {
	if line.Bool("verified", true); !v.json {
		logic := proofs.LogicWords(j.logic)
		if d := j.problem.Designated; !d.IsOne() && j.logic.Matrix() == nil {
			logic += fmt.Sprintf(" with %v designated", d)
		}
		v.Print(fmt.Sprintf("%s: %s: %s in %s, by a certificate\n", fixedwidth.Plain(j.place()), v.Style().Good("verified"), proofs.Words(claim), logic))
	}
	if question := proofs.Question(claim); question != "bounds" {
		holds := string(claim.Kind) == question
		line.Bool("holds", holds)
		v.judgeExpectation(j, verdict.Question(question), holds)
	}
}

func (v *verifier) describe(fault *certificate.Error) string {
	return fmt.Sprintf("%s:%d: %s", v.path, fault.Line, fault.Reason)
}
