package certificate_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/tnorm-solver/tnorm/certificate"
	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/frontend"
)

const seedProblem = "a & a > 1/2, b < a |- a || -b"

func certified(t testing.TB, logic formula.Logic) (*formula.Problem, string) {
	p, _ := frontend.Parse(seedProblem)
	var saved strings.Builder
	if bounds, err := new(frontend.Solver).CertifyBounds(t.Context(), p, logic, &saved); !bounds.Certified {
		t.Fatal(err)
	}
	return p, saved.String()
}

// checkAll returns the first fault of a certificate.
func checkAll(ctx context.Context, text io.Reader, p *formula.Problem) error {
	for r := certificate.NewReader(text); ; {
		_, err := r.Next(ctx)
		if errors.Is(err, io.EOF) {
			return nil
		} else if err == nil {
			err = r.Check(ctx, p)
		}
		if err != nil {
			return err
		}
	}
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = io.WriteString(w, text)
	_ = w.Close()
	return packed.String()
}

func TestFormsOfAFile(t *testing.T) {
	p, text := certified(t, formula.Product)
	packed := gzipped(text)
	for _, c := range []struct{ text, want string }{
		{text, ""},
		{packed, ""},
		{"\ufeff" + strings.ReplaceAll(text, "\n", " \r\n"), ""},
		{"\ufeff# a comment\n\n" + strings.ReplaceAll(text, " ", "\t "), ""},
		{strings.TrimSpace(text), ""},
		{strings.Replace(text, "certificate 1", "certificate 2", 1), `line 1: the format has the version "2"`},
		{strings.TrimPrefix(text, certificate.Opening), "line 1: this is no certificate"},
		{strings.Replace(text, "tnorm certificate", "tnorm", 1), "line 1: this is no certificate"},
		{text + text, "there is more after the line `end`"},
		{strings.Replace(text, "claim", "clam", 1), "line 2: a line `claim …` or `end` is missing"},
		{strings.Replace(text, "product", "produce", 1), "line 2: "},
		{strings.Replace(text, "above", "over", 1), `line 2: "over" is no kind of claim`},
		{packed[:len(packed)-4] + "\xff\xff\xff\xff", "checksum"},
		{packed[:5], "line 1: "},
	} {
		err := checkAll(t.Context(), strings.NewReader(c.text), p)
		if !certificate.Detect([]byte(c.text)) || (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.40q: got %v, want %q", c.text, err, c.want)
		}
	}
}

func TestEveryCutIsRefusedWithItsLine(t *testing.T) {
	p, text := certified(t, formula.Lukasiewicz)
	for length := range len(text) - 1 {
		fault, ok := errors.AsType[*certificate.Error](checkAll(t.Context(), strings.NewReader(text[:length]), p))
		if last := 1 + strings.Count(text[:length], "\n"); !ok || fault.Line < last || fault.Line > last+1 {
			t.Fatalf("cut in line %d: %v", last, fault)
		}
	}
}

// endless repeats a text, and ends the context after a while.
type endless struct {
	text   string
	reads  int
	cancel context.CancelFunc
}

func (e *endless) Read(into []byte) (int, error) {
	if e.reads++; e.reads == 100 {
		e.cancel()
	}
	return copy(into, e.text), nil
}

func TestCostlyCertificatesStopOrAreRefused(t *testing.T) {
	p, _ := frontend.Parse("a")
	const opening = certificate.Opening + "claim - product valid\n"
	for _, filler := range []string{" ", "\n", "# \n"} {
		ctx, cancel := context.WithCancel(t.Context())
		source := &endless{text: filler, cancel: cancel}
		if err := checkAll(ctx, io.MultiReader(strings.NewReader(opening), source), p); !errors.Is(err, context.Canceled) || source.reads > 100 {
			t.Errorf("endless %q: %v, after %d reads", filler, err, source.reads)
		}
	}
	if got := verdictOn(t, "a", "product valid", "1 test "+strings.Repeat("7", 100_001)); !strings.Contains(got, "over 100,000 characters") {
		t.Error(got)
	}
	growing := "1 test 0"
	for i := range 3 {
		growing += fmt.Sprintf(" 1/1%s%d", strings.Repeat("0", 90_000), 2*i+1)
	}
	if got := verdictOn(t, "a", "product valid", growing); !strings.Contains(got, "grows past") {
		t.Error(got)
	}
}

func FuzzReader(f *testing.F) {
	p, _ := frontend.Parse(seedProblem)
	for _, logic := range []formula.Logic{formula.Product, formula.Lukasiewicz, formula.Godel} {
		_, text := certified(f, logic)
		f.Add(text)
		f.Add(gzipped(text))
	}
	for _, c := range stepConditions {
		f.Add(certificate.Opening + "claim - " + c.claim + "\n" + strings.ReplaceAll(numbered(c.evidence), " / ", "\n") + "\nqed\nend\n")
	}
	f.Fuzz(func(t *testing.T, text string) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		for r := certificate.NewReader(strings.NewReader(text)); ; {
			claim, err := r.Next(ctx)
			if err == nil {
				err = r.Check(ctx, p)
			}
			if fault, isFault := errors.AsType[*certificate.Error](err); isFault && fault.Line > 0 || errors.Is(err, io.EOF) || ctx.Err() != nil {
				return
			} else if err != nil {
				t.Fatal(err)
			}
			if claim.Logic == formula.Product && (claim.Kind == certificate.Valid || claim.Kind == certificate.Unsat || claim.Kind == certificate.Inconsistent) {
				t.Fatalf("%v is accepted, and false", claim)
			}
		}
	})
}
