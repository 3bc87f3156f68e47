package syntax

import "github.com/tnorm-solver/tnorm/formula"

// definition is a connective from @def. Its graph starts with an atom for each operand, and has no call of another definition left in it.
type definition struct {
	graph formula.Graph
	arity int
	body  formula.Formula

	counted, listed int // see size
}

const defUsage = "@def takes a name, its operands in brackets, `=` and one formula, as in `@def nand(x, y) = -(x & y)`"

// readDefinition leaves the name undefined if it fails, so that no later problem is read with another meaning.
func (r *tnReader) readDefinition() *Error {
	r.next()
	name, start := r.name, r.start
	switch {
	case r.kind == tokenFunction && r.op != formula.Call, r.kind == tokenQuotedAtom && functionOp(name) != 0:
		return r.src.errorAt(start, "%s is a function of the language; choose another name", quote(r.spelling(r.token)))
	case r.kind != tokenAtom && r.kind != tokenQuotedAtom && r.kind != tokenFunction:
		return r.src.errorAt(start, defUsage)
	case r.definitions[name] != nil:
		delete(r.definitions, name)
		return r.src.errorAt(start, "%s is already defined; choose another name", quote(name))
	case r.definitions == nil:
		r.definitions = map[string]*definition{}
	}
	d, outside := new(definition), r.scope
	r.definitions[name], r.scope = d, scope{graph: &d.graph, defining: d, expanded: r.defined}
	err := r.readOperands(d)
	if err == nil {
		d.body, err = r.readRightSide(defUsage)
	}
	if r.defined, r.scope = r.expanded, outside; err != nil {
		delete(r.definitions, name)
	}
	return err
}

func (r *tnReader) readOperands(d *definition) *Error {
	if r.next(); r.kind != tokenOpen || r.closer != ')' {
		return r.src.errorAt(r.start, defUsage)
	}
	for r.next(); r.kind != tokenClose || r.closer != ')'; r.next() {
		if d.arity > 0 && r.kind == tokenComma {
			r.next()
		} else if d.arity > 0 {
			return r.src.errorAt(r.start, defUsage)
		}
		if r.kind != tokenAtom && r.kind != tokenQuotedAtom {
			return r.src.errorAt(r.start, defUsage)
		}
		if int(d.graph.Atom(r.name)) < d.arity {
			return r.src.errorAt(r.start, "the operand %s is named twice", quote(r.name))
		}
		d.arity++
	}
	return nil
}

// expand returns the body of d with the arguments in the places of its operands.
func (p *parser) expand(d *definition, arguments []formula.Formula, start int) (formula.Formula, *Error) {
	size := d.size()
	switch {
	case p.defining != nil && p.expanded+size > maxDefined:
		return formula.None, p.src.errorAt(start, "with this call the file's definitions would expand past the limit of 1,000,000 subformulas")
	case p.expanded+size > maxExpanded:
		return formula.None, p.src.errorAt(start, "with this call the problem's definitions would expand past the limit of 10,000,000 subformulas")
	case size > checkInterval && p.ctx.Err() != nil:
		return formula.None, p.src.errorAt(start, "reading was stopped")
	}
	p.expanded += size
	images := append(make([]formula.Formula, 0, d.graph.Len()), arguments...)
	for f := formula.Formula(d.arity); int(f) < d.graph.Len(); f++ {
		images = append(images, p.graph.Rebuild(&d.graph, f, func(a formula.Formula) formula.Formula { return images[a] }))
		if d.graph.Op(f) != formula.Power {
			continue
		}
		if complaint := p.towers.check(p.graph, images[f]); complaint != "" {
			return formula.None, p.src.errorAt(start, "%s", complaint)
		}
	}
	return images[d.body], nil
}

// size counts the subformulas, and each argument of a clamp or a call as another.
func (d *definition) size() int {
	for ; d.counted < d.graph.Len(); d.counted++ {
		if f := formula.Formula(d.counted); d.graph.Op(f).IsVariadic() {
			d.listed += len(d.graph.Arguments(f))
		}
	}
	return d.graph.Len() + d.listed
}
