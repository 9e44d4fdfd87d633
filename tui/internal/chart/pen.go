package chart

import (
	"math"
	"slices"

	"github.com/NimbleMarkets/ntcharts/canvas/runes"

	"cglab/internal/plot"
)

// Pen gathers the dots of one line, and then strokes them in one style. It is the one gate
// before all drawing of lines: it drops what is not finite and clips the rest.
type Pen struct {
	plot *Plot
	at   plot.XY // where the pen is, as shares of the axes; a gap when it is lifted

	touches []touch // for each cell of the plot, row by row
	dots    []uint8 // likewise, a bit for each dot of the cell's braille pattern
	trail   []int   // the cells touched, in the order in which the line first came to them

	// Dotted leaves out every other dot.
	Dotted bool
	// Jointed notes the ends of the line's longer pieces, for an Ink's Joint to mark.
	Jointed bool
}

// touch is what a line has in a cell.
type touch uint8

const (
	untouched touch = iota
	passes
	stops // one of the points that a Jointed pen was given lies here
	joint // that point ends a long piece
)

// Pen returns a lifted pen.
func (p *Plot) Pen() *Pen {
	return &Pen{plot: p, at: plot.XY{X: math.NaN()}, touches: make([]touch, p.W*p.H), dots: make([]uint8, p.W*p.H)}
}

// Lift makes the next point start a new line.
func (p *Pen) Lift() { p.at.X = math.NaN() }

// To draws on to a point.
func (p *Pen) To(v plot.XY) { p.toShare(p.plot.share(v)) }

// Dot sets one dot, counted from the bottom left.
func (p *Pen) Dot(across, up int) {
	if across < 0 || up < 0 || across >= 2*p.plot.W || up >= 4*p.plot.H {
		return
	}
	cell := p.cellOf(across, up)
	p.dots[cell] |= 1 << dotNumbers[across%2][up%4]
	if p.touches[cell] == untouched {
		p.touches[cell], p.trail = passes, append(p.trail, cell)
	}
}

// dotNumbers is braille's numbering of a cell's dots, by column and then from the bottom up.
var dotNumbers = [2][4]uint8{{6, 2, 1, 0}, {7, 5, 4, 3}}

func (p *Pen) pattern(cell int) rune { return runes.BrailleBlockOffset | rune(p.dots[cell]) }

func (p *Pen) cellOf(across, up int) int { return (p.plot.H-1-up/4)*p.plot.W + across/2 }

// note records a point. The end of a long piece is a joint, unless there is one beside it already.
func (p *Pen) note(share plot.XY, long bool) {
	if share.X < 0 || share.Y < 0 || share.X > 1 || share.Y > 1 || p.plot.Empty() {
		return
	}
	dot := p.plot.dots(share)
	cell := p.cellOf(int(dot.X), int(dot.Y))
	switch {
	case p.touches[cell] == untouched:
	case long && !p.besideJoint(cell):
		p.touches[cell] = joint
	default:
		p.touches[cell] = max(p.touches[cell], stops)
	}
}

func (p *Pen) besideJoint(cell int) bool {
	col, row := cell%p.plot.W, cell/p.plot.W
	for y := max(0, row-1); y <= min(row+1, p.plot.H-1); y++ {
		if slices.Contains(p.touches[y*p.plot.W:][max(0, col-1):min(col+2, p.plot.W)], joint) {
			return true
		}
	}
	return false
}

func (p *Pen) toShare(to plot.XY) {
	from := p.at
	p.at = to
	a, b := p.plot.dots(from), p.plot.dots(to)
	switch {
	case to.IsGap():
		return
	case from.IsGap():
		from, a = to, b
	case math.Floor(a.X) == math.Floor(b.X) && math.Floor(a.Y) == math.Floor(b.Y):
		return
	}
	start, end, inside := plot.Clip(from, to)
	if !inside {
		return
	}
	start, end = p.plot.dots(start), p.plot.dots(end)
	dx, dy := math.Abs(end.X-start.X), math.Abs(end.Y-start.Y)
	for i, steps := 0, int(max(dx, dy))+1; i <= steps; i++ {
		dot := start.Toward(end, float64(i)/float64(steps))
		along := dot.X
		if dx < dy {
			along = dot.Y
		}
		if !p.Dotted || int(along)%2 == 0 {
			p.Dot(int(dot.X), int(dot.Y))
		}
	}
	const apart = 4 // in dots; closer joints would run together, and hide the line
	if p.Jointed {
		long := math.Hypot(b.X-a.X, b.Y-a.Y) >= apart
		p.note(from, long)
		p.note(to, long)
	}
}

// Through draws a line through the points. A block of them that is out of sight is
// skipped, and one that is thinner than a dot is drawn as a stroke between its extremes.
func (p *Pen) Through(points plot.Points) {
	for i, b := range points.Blocks {
		block := points.All[i*plot.Block:][:plot.Block]
		low, high := p.plot.share(plot.XY{X: b.Left, Y: b.Bottom}), p.plot.share(plot.XY{X: b.Right, Y: b.Top})
		size := p.plot.dots(plot.XY{X: high.X - low.X, Y: high.Y - low.Y})
		hidden := high.X < 0 || high.Y < 0 || low.X > 1 || low.Y > 1
		thin := min(size.X, size.Y) < 1.5
		if p.Jointed {
			thin = max(size.X, size.Y) < 1.5 // a straight stretch still has its joints
		}
		if b.Gaps || !hidden && !thin {
			p.trace(block)
			continue
		}
		p.To(block[0])
		if !hidden {
			p.Lift()
			p.toShare(low)
			p.toShare(high)
		}
		p.Lift()
		p.To(block[plot.Block-1])
	}
	p.trace(points.All[len(points.Blocks)*plot.Block:])
}

func (p *Pen) trace(points []plot.XY) {
	for _, v := range points {
		p.To(v)
	}
}

// Stroke puts the dots on the plot, over whatever is there but its background.
func (p *Pen) Stroke(style Style) { p.plot.Weave(Strand{p, Ink{Style: style}}) }
