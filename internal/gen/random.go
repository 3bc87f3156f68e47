package gen

// grammar gives the odds, in percent, of the connectives in a random formula.
type grammar struct {
	binary   []weighted
	negation int
}

type weighted struct {
	connective string
	percent    int
}

// tree writes a random formula with that many atoms.
func (w *writer) tree(g grammar, leaves int) {
	if w.percent(g.negation) {
		w.print("-")
	}
	if leaves == 1 {
		w.print(atom(w.IntN(w.param("atoms"))))
		return
	}
	left := 1 + w.IntN(leaves-1)
	w.print("(")
	w.tree(g, left)
	draw := w.IntN(100)
	for _, b := range g.binary {
		if draw -= b.percent; draw < 0 {
			w.printf(" %s ", b.connective)
			break
		}
	}
	w.tree(g, leaves-left)
	w.print(")")
}

func (w *writer) threshold() string {
	return w.pick("1/10", "1/4", "1/3", "1/2", "2/3", "3/4", "9/10")
}

func lukClausal(w *writer) {
	w.lines(w.perAtom("ratio"), func(int) {
		l := w.literals(3)
		w.printf(w.pick("%s + %s + %s", "%s + -(%s + %s)"), l[0], l[1], l[2])
	})
}

func lukThreshold(w *writer) {
	g := grammar{[]weighted{{"&", 46}, {"+", 27}, {"->", 27}}, 30}
	w.lines(w.perAtom("ratio"), func(int) {
		w.tree(g, w.param("leaves"))
		if w.percent(38) {
			w.print(" >= 1")
		} else {
			w.print(" >= " + w.threshold())
		}
	})
}

func godelOrder(w *writer) {
	w.lines(w.perAtom("ratio"), func(int) {
		w.join(w.param("width"), " || ", func(int) {
			a := w.distinctAtoms(2)
			w.printf("(%s %s %s)", a[0], w.pick("<", "<", "->"), a[1])
		})
	})
}

// godelNested keeps every atom below 1, without which making them all 1 would satisfy nearly every premise.
func godelNested(w *writer) {
	g := grammar{[]weighted{{"->", 50}, {"&&", 25}, {"||", 25}}, 2}
	w.lines(w.perAtom("ratio"), func(int) {
		for range 2 {
			w.tree(g, w.param("leaves"))
			w.print(" || ")
		}
		a := w.distinctAtoms(2)
		w.printf("%s < %s", a[0], a[1])
	})
	w.lines(w.param("atoms"), func(i int) { w.print(atom(i) + " < 1") })
	w.print("|- ")
	w.tree(g, w.param("leaves"))
	w.print("\n")
}

func productOrder(w *writer) {
	w.lines(w.param("atoms"), func(i int) { w.print("0 < " + atom(i)) })
	w.lines(w.perAtom("ratio"), func(int) {
		w.join(w.param("width"), " || ", func(int) {
			a := w.distinctAtoms(4)
			for i := range a {
				a[i] += w.pick("", "", "^2", "^3")
			}
			w.printf("%s & %s < %s & %s", a[0], a[1], a[2], a[3])
		})
	})
}

func productThreshold(w *writer) {
	g := grammar{binary: []weighted{{"->", 50}, {"&", 25}, {"||", 25}}}
	w.lines(w.perAtom("ratio"), func(int) {
		w.tree(g, w.param("leaves"))
		if w.percent(28) {
			w.print(" >= 1")
		} else {
			w.print(w.pick(" >= ", " <= ") + w.threshold())
		}
	})
}
