package smt

// approach says how one quantifier-free script shows that the goals come
// arbitrarily near a bound that they never attain.
//
// The comparisons in the ite encoding cut the valuations into finitely many
// regions, in each of which every ite takes a fixed branch. The bound is approached
// only if it is approached inside one region. So the script asks for a model of the
// premises and for a second valuation, its limit, that takes the same branches and
// keeps each of its comparisons weakly. A path between them stays in the region.
type approach uint8

const (
	noApproach approach = iota
	// straight is for linear problems. The regions are convex, the path is a
	// segment, and the goals equal the bound at the limit.
	straight
	// geometric is the same in logarithms, for products and a bound above 0.
	// The limit has the same zeros as the model.
	geometric
	// vanishing is for products and the bound 0, which is infinitely far in
	// logarithms. The limit y is then a direction: with every positive constant read
	// as 1, the model x can move along x·yᵗ for ever, and the goals are below 1 at y.
	vanishing
)
