package syntax

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/tnorm-solver/tnorm/formula"
)

// Each letter of lookAlikes is drawn like the one at its place in lookedLike. Pairs that
// papers use side by side, such as α and a or ρ and p, are left out.
var (
	lookAlikes = []rune("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧον" + "АВЕЅІЈКМНОРСТУХ" + "аеѕіјорсухһԁԛԝ" + "ГПФфк" + "ɑɡɸɛɣɩɵƩɅƟ" + "ϲϹϳ" + "ѵѴӏӀԌԚԜҮүѲѰѱ" + "օոսհ")
	lookedLike = []rune("ABEZHIKMNOPTYXov" + "ABESIJKMHOPCTYX" + "aesijopcyxhdqw" + "ΓΠΦφκ" + "agφεγιθΣΛΘ" + "cCj" + "vVlIGQWYyΘΨψ" + "onuh")
)

// hasDouble is false for visible ASCII and for most small Greek letters, which are their own skeletons.
func hasDouble(r rune) bool {
	return (r <= ' ' || r > '~') && (r < 'α' || r > 'ω' || r == 'ν' || r == 'ο')
}

// skeleton is the same for names that look alike. The term is that of Unicode's report UTS #39.
func skeleton(name string) string {
	if !strings.ContainsFunc(name, hasDouble) {
		return name
	}
	plain := func(r rune) rune {
		if i := slices.Index(lookAlikes, r); i >= 0 {
			return lookedLike[i]
		}
		if unicode.In(r, unicode.Cf, unicode.Variation_Selector, unicode.Other_Default_Ignorable_Code_Point) {
			return -1
		}
		return r
	}
	// Both before and after decomposing, which makes a sigma of ϲ, and finds the е in ё.
	return strings.Map(plain, strings.Join(strings.Fields(norm.NFKD.String(strings.Map(plain, name))), " "))
}

// warnOfLookAlikes warns of atoms of p, which stands between two offsets, that a reader would take for one.
func (s *source) warnOfLookAlikes(p *formula.Problem, start, end int) {
	names := atomNames(p)
	if !slices.ContainsFunc(names, func(name string) bool { return strings.ContainsFunc(name, hasDouble) }) {
		return
	}
	first := make(map[string]string, len(names))
	for _, name := range names {
		key := skeleton(name)
		other, taken := first[key]
		if !taken {
			first[key] = name
			continue
		}
		if s.hasEnoughWarnings() {
			return
		}
		odd := name
		if name == key {
			odd = other
		}
		s.warn(start+max(0, strings.Index(s.text[start:end], odd)),
			"%s and %s look alike, but are two atoms (%+.40q and %+.40q); spell them the same if they are one", quote(other), quote(name), other, name)
	}
}

// atomNames is quicker than [formula.Problem.Atoms], which leaves out the atoms that no statement uses.
func atomNames(p *formula.Problem) []string {
	if p.Graph == nil {
		return p.Atoms()
	}
	var names []string
	for f := range formula.Formula(p.Graph.Len()) {
		if p.Graph.Op(f) == formula.Atom {
			names = append(names, p.Graph.Name(f))
		}
	}
	return names
}
