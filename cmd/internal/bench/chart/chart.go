// Package chart draws line and scatter charts as SVG.
//
// It stands in for gonum/plot, which parses a font while the program starts and
// so would slow down every tnorm command, whether it draws or not.
package chart

import (
	"bytes"
	"fmt"
	"html"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Chart is series of points between two axes, with a legend beside them.
type Chart struct {
	Title, Note string
	X, Y        Axis
	Series      []Series
	// Joined draws a line through the points of each series.
	Joined bool
	// Ratios are guide lines y = x/ratio. With any, both axes have the same scale.
	Ratios []float64
	// Ceiling, if positive, is marked by a line across the chart.
	Ceiling      float64
	CeilingLabel string
}

// Series is points that share a colour and a marker.
type Series struct {
	Name   string
	Points []Point
}

// Point is one measurement. Its Name appears when the pointer rests on it.
type Point struct {
	X, Y float64
	Name string
	// Open draws the marker hollow, for a value that is only a bound.
	Open bool
}

// The layout, in pixels.
const (
	left, top, bottom = 78, 62, 54
	areaHeight        = 380
	legendRow         = 20
	letterWidth       = 7.2
	maxLegendLetters  = 48
	// maxMarkers is how many markers a line has room for.
	maxMarkers = 40
)

type canvas struct {
	bytes.Buffer
	x, y scale
}

func (c *canvas) printf(format string, args ...any) { fmt.Fprintf(c, format+"\n", args...) }

// SVG returns the chart as a file of its own.
func (ch Chart) SVG() []byte {
	ch.Series = ch.visible()
	c := ch.canvas()
	letters := 0
	for _, s := range ch.Series {
		letters = max(letters, min(maxLegendLetters, utf8.RuneCountInString(s.Name)))
	}
	width := max(c.x.to+70+letterWidth*float64(letters), left+6.2*float64(utf8.RuneCountInString(ch.Note)))
	height := top + max(areaHeight, legendRow*len(ch.Series)) + bottom
	c.printf(`<svg xmlns="http://www.w3.org/2000/svg" role="img" width="%.0f" height="%d" viewBox="0 0 %.0[1]f %[2]d" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="#222">`, width, height)
	c.printf(`<title>%s</title><rect width="100%%" height="100%%" fill="#fff"/>`, escape(ch.Title))
	c.printf(`<text x="%d" y="26" font-size="16" font-weight="bold">%s</text>`, left, escape(ch.Title))
	c.printf(`<text x="%d" y="46" font-size="12" fill="#555">%s</text>`, left, escape(ch.Note))
	c.axes(ch.X.Title, ch.Y.Title)
	c.guides(ch)
	for i, s := range ch.Series {
		c.series(s, styleOf(i), ch.Joined)
		c.legend(s.Name, i, ch.Joined)
	}
	c.printf("</svg>")
	return c.Bytes()
}

func (ch Chart) visible() []Series {
	series := slices.Clone(ch.Series)
	for i, s := range series {
		series[i].Points = slices.DeleteFunc(slices.Clone(s.Points), func(p Point) bool { return !ch.X.shows(p.X) || !ch.Y.shows(p.Y) })
	}
	return series
}

func (ch Chart) canvas() *canvas {
	var xs, ys []float64
	for _, s := range ch.Series {
		for _, p := range s.Points {
			xs, ys = append(xs, p.X), append(ys, p.Y)
		}
	}
	width := 520.0
	if ch.Ratios != nil {
		xs = append(xs, ys...)
		ys, width = xs, areaHeight
	}
	return &canvas{x: ch.X.scale(xs, left, left+width), y: ch.Y.scale(ys, top+areaHeight, top)}
}

func (c *canvas) axes(xTitle, yTitle string) {
	for _, tick := range c.x.ticks {
		c.printf(`<path d="M%.1f %.0fV%.0f" stroke="#e4e4e4"/><text x="%.1[1]f" y="%.0[4]f" text-anchor="middle">%s</text>`,
			c.x.at(tick), c.y.from, c.y.to, c.y.from+19, label(tick))
	}
	for _, tick := range c.y.ticks {
		c.printf(`<path d="M%d %.1fH%.0f" stroke="#e4e4e4"/><text x="%d" y="%.1f" text-anchor="end">%s</text>`,
			left, c.y.at(tick), c.x.to, left-8, c.y.at(tick)+4, label(tick))
	}
	c.printf(`<path d="M%d %dV%.0fH%.0f" fill="none" stroke="#555"/>`, left, top, c.y.from, c.x.to)
	c.printf(`<text x="%.0f" y="%.0f" text-anchor="middle">%s</text>`, (c.x.from+c.x.to)/2, c.y.from+42, escape(xTitle))
	c.printf(`<text transform="translate(18 %d) rotate(-90)" text-anchor="middle">%s</text>`, top+areaHeight/2, escape(yTitle))
}

func (c *canvas) guides(ch Chart) {
	const guide = `<path d="M%.1f %.1fL%.1f %.1f" stroke="#777" stroke-dasharray="%s"/><text x="%.1f" y="%.1f" font-size="11" fill="#555">%s</text>`
	low, high := c.x.ticks[0], c.x.ticks[len(c.x.ticks)-1]
	for _, ratio := range ch.Ratios {
		if low*ratio < high {
			end := c.y.at(high / ratio)
			c.printf(guide, c.x.at(low*ratio), c.y.from, c.x.to, end, "2 3", c.x.to+4, end+4, label(ratio)+"×")
		}
	}
	if ch.Ceiling > 0 && ch.Ceiling <= c.y.ticks[len(c.y.ticks)-1] && ch.Ceiling >= c.y.ticks[0] {
		y := c.y.at(ch.Ceiling)
		c.printf(guide, c.x.from, y, c.x.to, y, "7 4", c.x.from+5, y+13, escape(ch.CeilingLabel))
	}
}

func (c *canvas) series(s Series, st style, joined bool) {
	c.printf(`<g fill="%s" stroke="%[1]s">`, st.colour)
	stride := 1
	if joined {
		var path []string
		for _, p := range s.Points {
			path = append(path, fmt.Sprintf("%.1f,%.1f", c.x.at(p.X), c.y.at(p.Y)))
		}
		c.printf(`<polyline points="%s" fill="none" stroke-width="1.8" stroke-linejoin="round"/>`, strings.Join(path, " "))
		stride = (len(s.Points)-1)/maxMarkers + 1
	}
	for i, p := range s.Points {
		if i%stride == 0 || i == len(s.Points)-1 {
			c.marker(st, c.x.at(p.X), c.y.at(p.Y), p)
		}
	}
	c.printf("</g>")
}

func (c *canvas) marker(st style, x, y float64, p Point) {
	hollow := ""
	if p.Open {
		hollow = ` fill="#fff" stroke-width="1.4"`
	}
	c.printf(`<path d="M%.1f %.1f%s"%s><title>%s</title></path>`, x, y, st.marker, hollow, escape(p.Name))
}

func (c *canvas) legend(name string, row int, joined bool) {
	st, x, y := styleOf(row), c.x.to+50, float64(top+8+legendRow*row)
	c.printf(`<g fill="%s" stroke="%[1]s">`, st.colour)
	if joined {
		c.printf(`<path d="M%.0f %.0fh24" stroke-width="1.8"/>`, x-12, y)
	}
	c.marker(st, x, y, Point{Name: name})
	if letters := []rune(name); len(letters) > maxLegendLetters {
		name = "…" + string(letters[len(letters)-maxLegendLetters+1:])
	}
	c.printf(`</g><text x="%.0f" y="%.0f">%s</text>`, x+17, y+4, escape(name))
}

// escape also replaces the control characters that XML cannot hold. It does without encoding/xml, which builds tables at start-up.
func escape(text string) string {
	return html.EscapeString(strings.Map(func(r rune) rune {
		if unicode.IsGraphic(r) {
			return r
		}
		return unicode.ReplacementChar
	}, text))
}
