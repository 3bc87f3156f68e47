package proof

// Rule is an entry of a legend.
type Rule struct {
	// Number is the rule's number or sign in its paper.
	Number  string `json:"rule"`
	Name    string `json:"name"`
	Meaning string `json:"meaning"`
}

// meanings are in the order of the papers: Uhliarik's, Guller's and Straccia's. No two share a number.
var meanings = [...]struct{ number, meaning string }{
	{"1", "multiplying literals whose atoms are above 0 gives a false one, so the branch closes"},
	{"2", "an atom is 0, strictly between 0 and 1, or 1"},
	{"3", "of two products, the first is smaller, they are equal, or the second is smaller"},
	{"4", "a literal that is false whatever its atoms are leaves its clause"},
	{"5", "a clause with a literal that is always true is dropped"},
	{"6", "an atom that is 0 makes every product with it 0"},
	{"7", "an atom that is 1 is left out of every product"},
	{"8", "a product of atoms above 0 is not 0"},
	{"9", "a product with a factor below 1 is not 1"},
	{"10", "a product of atoms above 0 is above 0, so a clause that says so is dropped"},
	{"11", "a product with a factor below 1 is below 1, so a clause that says so is dropped"},
	{"12", "that an atom is 0 is dropped once no other clause has the atom"},
	{"13", "that an atom is 1 is dropped once no other clause has the atom"},
	{"A5.7", "a clause with a literal that is known to hold is dropped"},
	{"A5.13", "a literal leaves its clause if its two sides are known to compare otherwise"},

	{"37", "a literal that cannot hold, such as x < x or 1 < x, closes the branch"},
	{"38", "x < y and y < z give x < z, and likewise with = in place of either"},
	{"39", "x < y, x = y or y < x: a literal holds, or it does not and the rest of its clause must"},
	{"50", "a literal that cannot hold leaves its clause"},
	{"51", "a clause that always holds is dropped"},
	{"53", "a clause with a literal that is known to hold is dropped"},
	{"54", "a literal leaves its clause if its two sides are known to compare otherwise"},
	{"55", "x = 0 or 0 < x, and x < 1 or x = 1: a literal holds, or the rest of its clause must"},
	{"56", "x < y, x = y or y < x: a literal holds, or it does not and the rest of its clause must"},

	{"up", "a known bound on an atom settles the bounds that it implies or excludes"},
	{"∧", "both parts of a conjunction hold"},
	{"once", "a conjunction that the branch has taken apart before is dropped"},
	{"∨", "the first part of a disjunction holds, or it fails and the second holds"},
	{"⊥", "two bounds that leave an atom no value close the branch"},
}

func legendOf(nodes []Node) []Rule {
	names := map[string]string{}
	for _, n := range nodes {
		for _, s := range n.Steps {
			names[s.Rule] = s.Name
		}
		if n.Split != nil {
			names[n.Split.Rule] = n.Split.Name
		}
	}
	legend := []Rule{}
	for _, m := range meanings {
		if name, used := names[m.number]; used {
			legend = append(legend, Rule{m.number, name, m.meaning})
		}
	}
	return legend
}

const legendTitle = "Rules used"

func (v *View) legendLines() []line {
	var lines []line
	for _, r := range v.Legend {
		lines = append(lines, line{"(" + r.Number + ") " + r.Name, words("%s", r.Meaning)})
	}
	return lines
}
