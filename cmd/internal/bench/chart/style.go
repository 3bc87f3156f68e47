package chart

// style tells a series from the others twice over, so that a chart can be read without colour.
type style struct {
	colour string
	marker string // an SVG path, relative to the point
}

// styleOf pairs seven colours with nine markers, so no two of the first 63 series look alike.
func styleOf(series int) style {
	// Okabe and Ito's palette for colour-blind readers, without its yellow, which is faint on white.
	colours := [...]string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#000000", "#e69f00", "#56b4e9"}
	markers := [...]string{
		"m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0z",
		"m-3-3h6v6h-6z",
		"m0-4.5l4 7.5h-8z",
		"m0-4.5l4.5 4.5l-4.5 4.5l-4.5-4.5z",
		"m0 4.5l4-7.5h-8z",
		"m-1-4.5h2v3.5h3.5v2h-3.5v3.5h-2v-3.5h-3.5v-2h3.5z",
		"m-4-4h8l-8 8h8z",
		"m-4.5 0l7.5-4v8z",
		"m4.5 0l-7.5-4v8z",
	}
	return style{colours[series%len(colours)], markers[series%len(markers)]}
}
