// Package plot says what a chart holds, and has the axes, ticks and clipping that every way of drawing one shares.
// Package figure draws a chart in a file, and the explorer's package chart draws it in cells.
//
// A chart takes any data: what is not finite, or lies far away, is clipped or left out.
package plot

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A Picture is a Chart or a Grid.
type Picture interface {
	// Retitled returns the picture with a prefix to its title.
	Retitled(prefix string) Picture
}

// A Chart is drawn from back to front, in the order of these fields. Whatever has a name is in its legend.
type Chart struct {
	Title  string
	X, Y   Axis
	Field  *Field
	Bands  []Band
	Levels []Level
	Series []Series
	Arrows []Arrow
	Marks  []Marks

	Map   bool // the axes are a window on a plane, so their ends must stay as they are
	Aside bool // left out of an animation, whose page must fit a slide
}

func (c Chart) Retitled(prefix string) Picture {
	c.Title = prefix + c.Title
	return c
}

// A Style picks a colour and a marker. The methods of a race have 0, 1, 2 and so on.
type Style int

// The styles of what is no method.
const (
	Ink    Style = -1 - iota // the colour of text
	Muted                    // a guide, or what matters less
	Good                     // what is accepted
	Accent                   // a condition, or a third part
)

// A Series is drawn through its points. A point that is not finite leaves a gap.
type Series struct {
	Name   string
	Style  Style
	Shape  Shape
	Points Points
	Moves  bool // in an animation, point i appears at step i

	// At, unless it is nil, gives an animation all the points anew at each step from 0 to Last.
	At   func(step int) Points
	Last int
}

// A Shape is a way to draw a Series.
type Shape int

// The shapes.
const (
	Line    Shape = iota
	Path          // a line with a dot at each point, where they are far enough apart
	Stairs        // a line whose points are only the corners of its steps
	Curve         // a smooth line, whose points mean nothing by themselves
	Dashed        // a guide
	Scatter       // the points alone
	Bars          // a bar from the bottom of the chart up to each point; the points come by rising X
)

// A Band shades some boxes, which come from left to right. An infinite side runs to the edge of the chart.
type Band struct {
	Name  string
	Boxes []Window
}

// A Level is a dashed line across the chart, such as the tolerance. Its name stands beside it.
type Level struct {
	Name string
	At   float64
}

// An Arrow has its label at its head. A dashed one with no label is a construction line, and has no head.
type Arrow struct {
	Label    string
	Style    Style
	From, To XY
	Dashed   bool
}

// Marks single out points of one kind.
type Marks struct {
	Name   string
	Kind   MarkKind
	Style  Style // for a Head, Restart or Note
	Points []XY
	Labels []string // one for each point of a Note or Taken
	Steps  []int    // in an animation, the step at which each point appears; nil to show them throughout
}

// A MarkKind picks the symbol of Marks.
type MarkKind int

// The kinds of mark.
const (
	Start     MarkKind = iota // ○
	Minimum                   // ◆
	Restart                   // ↻
	Head                      // a method's own marker, where it is now
	Violation                 // ✗
	Note                      // only its label
	Taken                     // ◉ and its label
)

// Pinned reports whether a mark of this kind that lies outside the chart is shown at its edge. On a map none is.
func (c Chart) Pinned(kind MarkKind) bool { return !c.Map && kind >= Head }

// Rulers settles the axes. One whose ends are both 0 is fitted to the series.
func (c Chart) Rulers() (x, y Ruler) {
	bounds := NoBounds
	for _, s := range c.Series {
		bounds = bounds.Join(s.Points.Bounds())
	}
	if c.X.Min == 0 && c.X.Max == 0 {
		c.X.Min, c.X.Max = bounds.Left, bounds.Right
	}
	if c.Y.Min == 0 && c.Y.Max == 0 {
		c.Y.Min, c.Y.Max = bounds.Bottom, bounds.Top
		if c.Y.Scale == Log10 {
			c.Y.Min = bounds.LeastPositive
		}
	}
	return c.X.Ruler(), c.Y.Ruler()
}

// Spread moves rising places apart until they are gap from each other, so that bars that coincide all show.
// They stay between 0 and 1. If one would have to move so far as to mislead, they are all left alone.
func Spread(places []float64, gap float64) {
	const farthest = 0.125
	moved := slices.Clone(places)
	for i := 1; i < len(moved); i++ {
		moved[i] = max(moved[i], moved[i-1]+gap)
	}
	for i, limit := len(moved)-1, 1-gap/2; i >= 0 && moved[i] > limit; i, limit = i-1, limit-gap {
		moved[i] = limit
	}
	if floats.Distance(moved, places, math.Inf(1)) <= farthest {
		copy(places, moved)
	}
}
