package figure

// Marks single out points of one kind.
type Marks struct {
	Name   string
	Kind   MarkKind
	Points []XY
}

// A MarkKind picks the symbol of Marks.
type MarkKind int

// The kinds of mark. A Violation above or below the chart is shown at its edge.
const (
	Start MarkKind = iota
	Minimum
	Restart
	Violation
)

func (k MarkKind) marker() marker {
	switch k {
	case Minimum:
		return marker{star, 4.2, ink, pen{color: paper, width: 0.8}}
	case Restart:
		return marker{diamond, 1.9, paper, pen{color: ink, width: 0.8}}
	case Violation:
		return marker{cross, 3.1, alarm, pen{color: paper, width: 0.6}}
	}
	return marker{circle, 3.2, paper, pen{color: ink, width: 1.3}}
}

func (m Marks) draw(s surface, p plane) {
	var points []XY
	for _, v := range m.Points {
		at := p.place(v)
		if m.Kind == Violation {
			at.Y = p.frame.nearest(at).Y
		}
		if p.window().contains(at) {
			points = append(points, at)
		}
	}
	m.Kind.marker().draw(s, sparse(points)...)
}

// A Level is a labelled dashed horizontal line, such as the tolerance.
type Level struct {
	Name string
	Y    float64
}

func (l Level) height(p plane) (y float64, visible bool) {
	y = p.pageY(p.y.share(l.Y))
	return y, p.window().contains(XY{p.frame.left, y})
}

func (l Level) drawLine(s surface, p plane) {
	if y, visible := l.height(p); visible {
		s.stroke(pen{muted, 0.8, []float64{4, 3}}, []XY{{p.frame.left, y}, {p.frame.right, y}})
	}
}

// drawName sets the name where it crosses the fewest obstacles, and returns the obstacle that it makes.
func (l Level) drawName(s surface, p plane, obstacles [][]XY) [][]XY {
	const gap, places = 5, 6
	y, visible := l.height(p)
	if !visible || l.Name == "" {
		return nil
	}
	name := text{content: l.Name, size: smallSize, color: muted}.within(p.frame.width() - 2*gap)
	width, height := name.width(), name.size+3
	var best box
	fewest := -1
	for i := range places {
		left := p.frame.left + gap + (p.frame.width()-2*gap-width)*float64(i)/(places-1)
		for _, top := range []float64{y - height - 1, y + 1} {
			spot, crossings := box{left, top, left + width, top + height}, 0
			for _, line := range obstacles {
				crossings += countPoints(spot.inset(-1).clip(line))
			}
			if spot.top >= p.frame.top && spot.bottom <= p.frame.bottom && (fewest < 0 || crossings < fewest) {
				best, fewest = spot, crossings
			}
		}
	}
	name.drawBeside(s, XY{best.left, best.centre().Y})
	return [][]XY{best.inset(2).ring()}
}
