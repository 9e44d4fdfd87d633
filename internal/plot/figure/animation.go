package figure

import (
	"fmt"
	"image"
	"io"
	"math"
	"slices"
	"sort"
	"time"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"

	"cglab/internal/plot"
	"cglab/internal/plot/figure/reel"
)

// An animation's length and size do not depend on the number of steps.
const (
	mostFrames         = 60
	playing, lingering = 5 * time.Second, 1500 * time.Millisecond
	longestFrame       = 600 * time.Millisecond
	framePixels        = 900_000
	captionRoom        = 14
)

// A scene is a chart that has been laid out, and whose data is still to be drawn.
type scene struct {
	chart chart
	plane plane
}

// writeGIF draws the page once without its moving parts, and then those parts for each frame.
// A page on which nothing moves makes a single frame.
func writeGIF(w io.Writer, panels []panel) error {
	var scenes []scene
	var staged []panel
	last := 0
	for _, p := range panels {
		c, isChart := p.(chart)
		if isChart && c.Aside {
			continue
		}
		if isChart && c.lastStep() > 0 {
			last = max(last, c.lastStep())
			if c.X.Whole && c.lastStep() > 10*mostFrames {
				c.X.Scale = plot.LogCount // to keep pace with the frames
			}
			c.stage = func(p plane) { scenes = append(scenes, scene{c, p}) }
			p = c
		}
		staged = append(staged, p)
	}
	cells, page := arrange(staged)
	if last > 0 {
		page.Y += captionRoom
	}
	dpi := vg.Inch.Points() * math.Sqrt(framePixels/float64(page.X*page.Y))
	canvas := vgimg.NewWith(vgimg.UseWH(page.X, page.Y), vgimg.UseDPI(int(dpi)))
	drawPage(draw.New(canvas), staged, cells)
	picture := canvas.Image().(*image.RGBA)
	steps := frameSteps(last)
	for i, s := range scenes {
		scenes[i].chart = s.chart.abridged(s.plane, steps).grounded(s.plane)
	}
	ground := slices.Clone(picture.Pix)

	var film reel.Reel
	for _, step := range steps {
		copy(picture.Pix, ground)
		for _, s := range scenes {
			now := s.chart.until(step)
			if step < last {
				now.Arrows = nil // they belong to the last step
			}
			now.drawData(s.plane)
		}
		if last > 0 {
			caption := bold(textStyle(titleSize, draw.XRight, draw.YBottom))
			whole := draw.New(canvas)
			whole.FillText(caption, vg.Point{X: page.X - margin - 4, Y: page.Y - margin - 8}, fmt.Sprintf("k = %d", step))
		}
		shown := min(playing/time.Duration(len(steps)), longestFrame)
		if step == last {
			shown = lingering
		}
		film.Add(picture, shown)
	}
	return film.Encode(w)
}

// frameSteps returns the step that each frame shows. It goes a step at a time for as long as it can
// and then ever faster, since the first steps of a long run are the ones that cover ground.
func frameSteps(last int) []int {
	const lead = 8 // the pace grows as if the run had begun this many steps earlier
	steps := []int{0}
	for step := 0; step < last; {
		left := float64(mostFrames - len(steps))
		next := (float64(step)+lead)*math.Pow((float64(last)+lead)/(float64(step)+lead), 1/left) - lead
		step = min(max(step+1, int(math.Round(next))), last)
		steps = append(steps, step)
	}
	return steps
}

func (c chart) lastStep() (last int) {
	for _, series := range c.Series {
		last = max(last, series.Last)
		if series.Moves {
			last = max(last, len(series.Points.All)-1)
		}
	}
	return last
}

// abridged returns the chart with few enough points in its moving series to be drawn many times over.
// Each keeps the points that the frames end on, and the extremes of the stretches between them.
func (c chart) abridged(p plane, frames []int) chart {
	const stretches = 250 // at least, over a whole series
	c.Series, c.steps = slices.Clone(c.Series), make([][]int, len(c.Series))
	for i, series := range c.Series {
		if !series.Moves || len(series.Points.All) == 0 {
			continue
		}
		kept := []int{0}
		for _, end := range frames {
			from, to := kept[len(kept)-1], min(end, len(series.Points.All)-1)
			for stretch := min((to-from)/3, len(series.Points.All)/stretches) + 1; from < to; from += stretch {
				kept = append(kept, extremes(p, series.Points.All, from+1, min(from+stretch, to))...)
			}
		}
		c.Series[i].Points, c.steps[i] = plot.Points{}, kept
		for _, step := range kept {
			c.Series[i].Points.Add(series.Points.At(step))
		}
	}
	return c
}

// extremes returns in order the last of the points from first to last, the farthest each way, and one that leaves a gap.
func extremes(p plane, points []plot.XY, first, last int) []int {
	left, right, low, high, gap := last, last, last, last, last
	for i := first; i < last; i++ {
		at := points[i]
		if at.X < points[left].X {
			left = i
		}
		if at.X > points[right].X {
			right = i
		}
		if at.Y < points[low].Y {
			low = i
		}
		if at.Y > points[high].Y {
			high = i
		}
		if gap == last && isGap(p.place(at)) {
			gap = i
		}
	}
	picks := []int{left, right, low, high, gap, last}
	slices.Sort(picks)
	return slices.Compact(picks)
}

// grounded draws the chart's bands and levels, and returns it without them. A level's name keeps clear of the finished lines.
func (c chart) grounded(p plane) chart {
	var lines [][]vg.Point
	for i := range c.Series {
		lines = append(lines, c.trace(p, i).lines...)
	}
	c.drawGuides(p)
	c.nameLevels(p, lines)
	c.Bands, c.Levels = nil, nil
	return c
}

// until returns an abridged chart as it stands at a step.
func (c chart) until(step int) chart {
	c.Series, c.Marks = slices.Clone(c.Series), slices.Clone(c.Marks)
	for i, series := range c.Series {
		if series.Moves {
			c.Series[i].Points = series.Points.Until(sort.SearchInts(c.steps[i], step+1) - 1)
		} else if series.At != nil {
			c.Series[i].Points = series.At(step)
		}
	}
	for i, marks := range c.Marks {
		if marks.Steps == nil {
			continue
		}
		c.Marks[i].Points = nil
		for j, due := range marks.Steps {
			if due <= step {
				c.Marks[i].Points = append(c.Marks[i].Points, marks.Points[j])
			}
		}
	}
	return c
}
