package bench

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/tnorm-solver/tnorm/cmd/internal/bench/chart"
)

// plots returns every plot that there can be, without content where the results have nothing for it to show.
func (res *Results) plots() []file {
	var plots []file
	add := func(name string, draw func() chart.Chart) {
		plot := file{name: name}
		if ch := draw(); slices.ContainsFunc(ch.Series, func(s chart.Series) bool { return len(s.Points) > 0 }) {
			plot.content = ch.SVG()
		}
		plots = append(plots, plot)
	}
	add("cactus.svg", res.cactus)
	add("scatter.svg", res.scatter)
	add("sweep-time.svg", res.sweepTime)
	add("sweep-size.svg", res.sweepSize)
	add("sweep-answers.svg", res.sweepAnswers)
	return plots
}

func (res *Results) cactus() chart.Chart {
	ch := chart.Chart{
		Title: "Problems answered within a time", Note: res.conditions(), Joined: true,
		X:       chart.Axis{Title: fmt.Sprintf("problems answered, of %d", len(res.rows)), Whole: true, Include: []float64{0, float64(len(res.rows))}},
		Y:       chart.Axis{Title: "seconds for one problem", Log: true},
		Ceiling: res.timeout(), CeilingLabel: "time-out",
	}
	add := func(name string, among func(Record) bool) {
		var points []chart.Point
		for _, r := range res.rows {
			if record, _ := r.best(among); record.answered() {
				points = append(points, chart.Point{Y: record.Seconds, Name: r.Problem})
			}
		}
		slices.SortStableFunc(points, func(a, b chart.Point) int { return cmp.Compare(a.Y, b.Y) })
		for i := range points {
			points[i].X = float64(i + 1)
		}
		ch.Series = append(ch.Series, chart.Series{Name: fmt.Sprintf("%s (%d)", name, len(points)), Points: points})
	}
	// A peer that was cut short would look weaker than it is.
	for _, engine := range res.engines {
		if !res.has(func(r Record) bool { return r.Engine == engine && r.Unknown == Outrun }) {
			add(engine, func(r Record) bool { return r.Engine == engine })
		}
	}
	if len(res.engines) > 2 || len(ch.Series) < len(res.engines) {
		add(res.peerName(), func(r Record) bool { return r.Engine != res.subject() })
	}
	return ch
}

func (res *Results) scatter() chart.Chart {
	ch := chart.Chart{
		Title:  res.subject() + " against " + res.peerName(),
		Note:   "Below the diagonal " + res.subject() + " is faster. Hollow: one of the two gave no answer in time.",
		X:      chart.Axis{Title: res.peerName() + ", seconds", Log: true},
		Y:      chart.Axis{Title: res.subject() + ", seconds", Log: true},
		Ratios: []float64{1, 10, 100, 1000},
	}
	for _, f := range res.families() {
		series := chart.Series{Name: f.key}
		for _, r := range f.members {
			if own, peer, ok := r.duel(res.subject()); ok {
				series.Points = append(series.Points, chart.Point{X: peer.charged(), Y: own.charged(), Name: r.Problem, Open: !own.answered() || !peer.answered()})
			}
		}
		ch.Series = append(ch.Series, series)
	}
	return ch
}

// sweepChart has a logarithmic parameter axis if the values span orders of magnitude.
func sweepChart(title string, curves []curve) chart.Chart {
	var names []string
	var values []float64
	for _, c := range curves {
		if !slices.Contains(names, c.parameter) {
			names = append(names, c.parameter)
		}
		for _, s := range c.samples {
			values = append(values, s.value)
		}
	}
	x := chart.Axis{Title: strings.Join(names, ", ")}
	x.Log = len(values) > 0 && slices.Min(values) > 0 && slices.Max(values) >= 100*slices.Min(values)
	x.Whole = !slices.ContainsFunc(values, func(v float64) bool { return v != float64(int64(v)) })
	if len(curves) == 1 {
		title += ": " + curves[0].name
	}
	return chart.Chart{Title: title, X: x, Joined: true}
}

func seriesName(curves []curve, c curve, name string) string {
	if len(curves) == 1 {
		return name
	}
	return c.name + ", " + name
}

func (res *Results) sweepMedians(title, unit string, engines []string, of measure) chart.Chart {
	curves := res.curves()
	ch := sweepChart(title, curves)
	ch.Y = chart.Axis{Title: unit, Log: true}
	for _, c := range curves {
		for _, engine := range engines {
			series := chart.Series{Name: seriesName(curves, c, engine)}
			for _, s := range c.samples {
				if value, exact, ok := s.median(engine, of); ok {
					series.Points = append(series.Points, chart.Point{X: s.value, Y: value, Name: significant(value), Open: !exact})
				}
			}
			ch.Series = append(ch.Series, series)
		}
	}
	return ch
}

func (res *Results) sweepTime() chart.Chart {
	ch := res.sweepMedians("Median time", "seconds", res.engines, timeTaken)
	ch.Note = res.conditions() + ". Hollow: at least this much."
	ch.Ceiling, ch.CeilingLabel = res.timeout(), "time-out"
	return ch
}

func (res *Results) sweepSize() chart.Chart {
	ch := res.sweepMedians("Median size of the search", "steps", res.countingEngines(), Record.steps)
	ch.Note = "Steps are the nodes of dpll's tree, or cdcl's decisions. Hollow: at least this much."
	return ch
}

func (res *Results) sweepAnswers() chart.Chart {
	curves := res.curves()
	ch := sweepChart("Share of each answer", curves)
	ch.Y = chart.Axis{Title: "percent of the problems", Include: []float64{0, 100}}
	var notes []string
	for _, c := range curves {
		for _, kind := range c.kinds() {
			series := chart.Series{Name: seriesName(curves, c, kind)}
			for _, s := range c.samples {
				series.Points = append(series.Points, chart.Point{X: s.value, Y: 100 * s.share(kind), Name: fmt.Sprintf("%.0f%% of %d", 100*s.share(kind), len(s.rows))})
			}
			ch.Series = append(ch.Series, series)
		}
		if note := c.crossoverNote(); note != "" {
			notes = append(notes, c.name+": "+note)
		}
	}
	ch.Note = strings.Join(notes, "; ")
	return ch
}
