package chart

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"slices"
	"strings"
	"testing"
)

// texts parses the SVG and returns its character data.
func texts(t *testing.T, svg []byte) []string {
	t.Helper()
	var found []string
	for decoder := xml.NewDecoder(bytes.NewReader(svg)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return found
		} else if err != nil {
			t.Fatalf("%v in\n%s", err, svg)
		}
		if text, ok := token.(xml.CharData); ok {
			found = append(found, string(text))
		}
	}
}

func TestNamesStayText(t *testing.T) {
	const name = `</text><script>a & "b"`
	svg := Chart{Title: name, Note: "\x00\xff", Series: []Series{{name, []Point{{X: 1, Y: 2, Name: name}}}}}.SVG()
	if !slices.Contains(texts(t, svg), name) || bytes.Contains(svg, []byte("<script")) {
		t.Errorf("the name is not there as text:\n%s", svg)
	}
}

func TestDegenerateDataGiveFiniteCoordinates(t *testing.T) {
	for _, points := range [][]Point{
		nil, {{X: 0, Y: 0}}, {{X: 5, Y: 5}, {X: 5, Y: 5}}, {{X: math.NaN(), Y: math.Inf(1)}}, {{X: 1e-9, Y: 1e18}, {X: 1e18, Y: 1e-9}},
	} {
		for _, log := range []bool{false, true} {
			svg := Chart{X: Axis{Log: log}, Y: Axis{Log: log}, Joined: true, Ratios: []float64{1, 10}, Ceiling: 3, Series: []Series{{"s", points}}}.SVG()
			texts(t, svg)
			if text := string(svg); strings.Contains(text, "NaN") || strings.Contains(text, "Inf") || strings.Contains(text, "%!") {
				t.Errorf("%v, log %v:\n%s", points, log, svg)
			}
		}
	}
}

func TestTicks(t *testing.T) {
	for _, c := range []struct {
		axis      Axis
		low, high float64
		want      string
	}{
		{Axis{}, 0, 100, "0 20 40 60 80 100"},
		{Axis{}, 0.1, 0.7, "0.1 0.2 0.3 0.4 0.5 0.6 0.7"},
		{Axis{Whole: true}, 0, 2, "0 1 2"},
		{Axis{Log: true}, 0.002, 20, "0.001 0.01 0.1 1 10 100"},
		{Axis{Log: true}, 0.001, 0.001, "0.001 0.002"},
		{Axis{Log: true}, 8, 63, "5 10 20 50 100"},
	} {
		var got []string
		for _, tick := range c.axis.scale([]float64{c.low, c.high}, 0, 1).ticks {
			got = append(got, label(tick))
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%v to %v: got %v, want %s", c.low, c.high, got, c.want)
		}
	}
}

func TestAPointLandsWhereItsAxesSay(t *testing.T) {
	svg := Chart{
		X: Axis{Include: []float64{0, 4}}, Y: Axis{Log: true, Include: []float64{1, 100}},
		Series: []Series{{"s", []Point{{X: 1, Y: 10}}}},
	}.SVG()
	if want := `d="M208.0 252.0m`; !bytes.Contains(svg, []byte(want)) { // a quarter across and halfway up
		t.Errorf("no %s in\n%s", want, svg)
	}
}

func TestStylesDiffer(t *testing.T) {
	seen := map[style]bool{}
	for i := range 63 {
		seen[styleOf(i)] = true
	}
	if len(seen) != 63 {
		t.Errorf("%d styles for 63 series", len(seen))
	}
}
