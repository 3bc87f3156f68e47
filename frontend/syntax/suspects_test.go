package syntax

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tnorm-solver/tnorm/formula"
)

// asChecked reads as the command check does.
var asChecked = Options{AsksValidity: true, AnsweredIn: func(p *formula.Problem) []formula.Logic {
	if len(p.Logics) > 0 {
		return p.Logics
	}
	return []formula.Logic{formula.Product, formula.Godel, formula.Lukasiewicz}
}}

func TestLikelierMeaningsGetAWarning(t *testing.T) {
	for want, texts := range map[string][]string{
		"since it is in quotes":     {`"a = 0, b = 0"`, "a\n\"a -> b\"", `"|- a"`, `"-a"`, "\"@logic G\"\na", "\"# a, b\"\na", `a |- "TW(a,b)"`, `"a >= 0,5"`, `"0.5"`, `"N(a);0;1"`, `0;1;"""TW(a,b)"""`},
		"`weight` is not read":      {"weight,low,high,formula\n0,0.25,1.0,a"},
		"lacks its third column":    {"low,high\n0.25,1.0"},
		"Open Logic":                {`!A \lor \lnot !A`, `p \Entails !B`},
		"write `(p > 0) -> p`":      {"CMpp"},
		"write `-(p && -(q && q))`": {"DpDqq"},
		"look alike": {
			"𝑠 → s", `\phi \to ϕ`, `ϵ \to \epsilon`, "A → Α", "p → р", "µ → μ", "ｘ → x", "𝐩_1 → p₁", "p₁ → p1", `"a " -> a`, "ℓ → l", "ϲ → c", "ë → ё", "օ → o", "Ʌ → Λ",
			"1;1;𝑠\n0;0;s", "fof(a,conjecture,'а' => a).", "domain 1..2\nx = 1\nх = 2",
		},
		"is 1 − a":               {"@logic G\n~r || ~~r", `r \lor \sim r`, "@logic L, G3\n∼r"},
		"is being compared":      {"r > (s > s)", "(r > s) > r", "(r <= s) <= (s <= r)", "(p & (p > q)) > q", "p > -(q > p)"},
		"write `(a && b) -> b`":  {"CKabb"},
		"write `p -> (q -> p)`":  {"CpCqp", "r |- r & CpCqp"},
		"write `p1 || -p1`":      {"Ap1Np1"},
		"Polish":                 {"Cpp", "Cuu", "CLpp", "Np", "ENNpp", "m, n |- Kmn"},
		"for the maximum write":  {"X -> XvY", "p -> pvq", "q -> pVq", "-(AvB)", "φ -> φvψ", "x1 -> x1vx2vx3", "Rain -> RainvSnow", "a -> avb"},
		"takes no subscript":     {"¬Gz ∨ z", "-Łz + z", "z ->_Lz"},
		"are the same atom":      {`\mathcal{R} \to R`, `R \to {\cal R}`, `\mathbf{p} \to \mathit{p}`},
		"if it is a label":       {"(K3)\na -> a", "a -> a, [A1]", "(Ł1) ⊢ r"},
		"classical unsatisfiabi": {"cnf(a,axiom,p). cnf(c,negated_conjecture,~p).", "fof(a,axiom,p & ~p)."},
	} {
		for _, text := range texts {
			if got := readText(t, "", text, asChecked); len(got.problems) != 1 || len(got.warnings) != 1 || !strings.Contains(got.warnings[0].Message, want) {
				t.Errorf("%q: errors %v, warnings %v, want %q", text, got.errors, got.warnings, want)
			}
		}
	}
}

func TestOrdinaryInputGetsNoWarning(t *testing.T) {
	for _, text := range []string{
		`"is tall"`, `"v"`, `"x-ray", "true"`, `"a & b" -> c`, "α → a, ρ → p, χ → x, a → A", "дождь → сыро", "x_1 -> x1", "𝑠 → 𝑠",
		"N(r) || N(N(r))", "~r -> -r", "~r -> NP(r)", "@logic L, Z, boolean\n~r", "(a < b) = 1", "a > b && b > c -> a > c", "a & b > c, a > b & c",
		"Mr, Dr, LEns, !A -> !B", "Cat, Car, Age, Ann, No", "App -> Cab", "Eve -> Ivy, Ava -> eve, a -> avg, x -> xvalue, max -> maxValue, over -> even",
		"¬Łódź → ¬Pa ∧ ¬Go", "māja → Tōkyō", `\mathit{tall} \to tall, \mathsf{r} \to r, \mathbf{p} \to \mathbf{p}`, "(a), (a -> b)", "(a)", "a ->_x",
		"fof(a,axiom,p). fof(c,conjecture,~p).",
	} {
		if got := readText(t, "", text, asChecked); len(got.problems) != 1 || len(got.warnings) > 0 {
			t.Errorf("%q: errors %v, warnings %v", text, got.errors, got.warnings)
		}
	}
	for _, text := range []string{"~r", "cnf(a,axiom,p)."} {
		if got := readText(t, "", text, Options{}); len(got.warnings) > 0 {
			t.Errorf("%q, with no logic or question named: %v", text, got.warnings)
		}
	}
}

func TestNotationsOfPapers(t *testing.T) {
	checkParses(t, map[string]string{
		"0̄ → r, 1̅, ½̄, 1/4̄":                                                                      "(0 -> r), 1, 1/2, 1/4",
		`\overline{\frac{1}{4}}, \mathbf{0}, \bar{\mathbf 1}, {\bf 0}, \bar\top`:                    "1/4, 0, 1, 0, 1",
		`\mathsf{r}, \mathcal{R}, {\rm r}, {\it p}_1, \mathbb B, \boldsymbol{\psi}, \mathtt{q_{1}}`: "r, R, r, p_1, B, ψ, q_1",
		`{\rm r \to s}, {\rm min}(r, s)`:                                                            "(r -> s), (r && s)",
		`r \And s, r ⋀ s, r ⋁ s`:                                                                    "(r & s), (r && s), (r || s)",
		`r \lif \lfalse \Entails r \liff \ltrue`:                                                    "(r -> 0) |- (r <-> 1)",
		"r → r.\n(s). # note\nr ≥ 0.5.\n$r^2.$\nr = 1.":                                             "(r -> r), s, (r >= 1/2), (r^2), (r = 1)",
		`{\displaystyle r\rightarrow r.}`:                                                           "(r -> r)",
		`{\displaystyle r,r\to s\vdash s,}`:                                                         "r, (r -> s) |- s",
		`{\displaystyle r \lor s} \land t`:                                                          "((r || s) && t)",
		`𝟎 ➜ ⌐r, \True \> \lif \Obj p_0, \underline{1}。`:                                            "(0 -> (-r)), (1 -> p_0), 1",
		`"z̄" -> "ā"`: `("z̄" -> "ā")`,
	})
}

func TestNotationsThatGetAMend(t *testing.T) {
	for want, texts := range map[string][]string{
		"a bar is read only over a constant": {"z̄ ⊕ z", "ā ⊕ a", "p̅₁", "φ̄", `\bar z`, "(a ∧ b)̄", `\overline{a \land b}`},
		"repeating":                          {"a = 0.3̄"},
		"takes no subscript": {
			"¬Łz ⊕ z", "¬_Gz", "r→Łs", "r →_G r", "r →Ł s", "⊨_Ł r", "r ⊨G (s)", "r ->_{G} -s", `r →_\Pi s`, "r ⊗Π s", "¬_G r", "r →ᴳ s", `r \to_G r`, "r &_L s",
			"r →_G (r)", "r →^G r", `r \to^{G} r`,
		},
		"`@name K3`":          {"(K3) r ∧ s → s", "r ∧ s → s (K3)", "[K3] ¬r", "K3: r → r", "K3. (r)", "r → r.   (K3)", `$r \to r \qquad (K3)$`},
		"`@name 4`":           {"4. r → r", "4) r → r", "(4) r", "r → r (4)", "4 r → r"},
		"like a label":        {"1. ¬r", "(iv) r → r", "Axiom 3: r → r", "(2.1) r", "2.1. r → r", "2.1 r → r", "3. 0 → r", "r → r (modus ponens)", "4. ⊢ r"},
		"looks like a label":  {"(∧1) r ∧ s → r", "(→I) r", "(L→) r", "A1 r → r", "1 r → r", "1.2 r → r", "Theorem 1. r → r", "Lemma 2.3 r", "① r", "r, r → s ⊢ s (MP)"},
		"for a maximum write": {"Pv¬P", "p -> pv(q)", "pv~p"},
		"is missing between":  {"X1 X2 -> X3", "1 r"},
		"only aligns":         {`\begin{align} r &\to r \end{align}`},
		"no premises":         {"∅ ⊢ r"},
		"`@name my":           {`r \to r \tag{K3}`},
		"TW(a, N(b))":         {"r ⊖ s", `r \ominus s`, "r ∸ s"},
		"`a > 0`":             {"◇r", `\Diamond r`, "∇r", "<>r"},
		"`delta(a)`":          {"□r", `\Box r`, "[]r"},
		"expect invalid":      {"r ⊭ s", "r ⊬ s", `r \not\models s`, `r \nvDash s`, `r \Entails/ s`, "r |≠ s"},
		"0.2 <= a &&":         {"r ∈ [0.2, 0.4]", `r \in [0,1]`, "r in [0.2, 0.4]"},
		"write `(`":           {"（r）"},
		"write what":          {"r ⋈ s", "○r"},
	} {
		for _, text := range texts {
			if got := readText(t, "", text, Options{}); len(got.problems) > 0 || !strings.Contains(fmt.Sprint(got.errors), want) {
				t.Errorf("%q: got %s %v, want %q", text, summary(got.problems), got.errors, want)
			}
		}
	}
}
