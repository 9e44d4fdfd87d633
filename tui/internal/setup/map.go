package setup

import (
	"math"
	"strconv"

	"cglab/internal/plot"
	"cglab/internal/report/race"
	"cglab/session"
)

// MapKey is what a map shows.
type MapKey struct {
	Function string
	I, J     int
}

// MapKeyOf returns the key of a plane.
func MapKeyOf(p race.Plane) MapKey { return MapKey{FunctionKey(p.Problem), p.I, p.J} }

// FunctionKey tells apart the functions that a map can show.
func FunctionKey(p session.Problem) string {
	return p.Func.Name + " " + strconv.Itoa(p.N) + p.DataNote()
}

// CellCentre returns the middle of one of the cells that divide a span, rounded to a digit more than tells them apart.
func CellCentre(from, span float64, cell, cells int) float64 {
	width := span / float64(cells)
	v := from + width*(float64(cell)+0.5)
	rounded, _ := strconv.ParseFloat(plot.Number(v, min(int(math.Log10(math.Abs(v)/width+1))+2, 17)), 64)
	return rounded
}

// StartAt moves the two coordinates of the start that the map shows.
func (w *Workspace) StartAt(x, y float64) error {
	i, j := w.View.Coordinates(w.Plan.Problem.N)
	moved := w.Plan.Problem.StartingAt(i, j, x, y)
	return w.change(func(s *session.Setup) error {
		err := s.Set("x0", "standard") // forgets a file that the start came from
		s.X0 = moved.X0
		s.N = keepIfNeeded(s, moved)
		return err
	})
}
