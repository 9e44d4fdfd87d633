// Package figure draws charts and heat maps as SVG, PNG or PDF, fit for slides or a paper, and animates them as GIF.
//
// It takes any data: what is not finite, or lies far away, is clipped or left out.
package figure

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"cglab/internal/text/files"
	"cglab/internal/text/textio"
)

// A Panel is a Chart or a Heat.
type Panel interface {
	// size is the room that the panel wants, without its legend.
	size() vg.Point
	legend() legend
	compose(cell draw.Canvas) tile
}

// A format writes a page of panels.
type format func(w io.Writer, panels []Panel) error

var formats = map[string]format{".svg": still(newSVG), ".png": still(newPNG), ".pdf": still(newPDF), ".gif": writeGIF}

func formatOf(path string) format { return formats[strings.ToLower(filepath.Ext(path))] }

func still(newCanvas func(page vg.Point) vg.CanvasWriterTo) format {
	return func(w io.Writer, panels []Panel) error {
		cells, page := arrange(panels)
		canvas := newCanvas(page)
		drawPage(draw.New(canvas), panels, cells)
		_, err := canvas.WriteTo(w)
		return err
	}
}

// CheckName reports whether Save knows the format that the path's ending asks for.
func CheckName(path string) error {
	if formatOf(path) == nil {
		return fmt.Errorf(`cannot tell a figure's format from "%s"; end the name with .svg, .png or .pdf, or with .gif to animate a run`, textio.Clean(path))
	}
	return nil
}

// MostPanels is how many panels a page can hold.
const MostPanels = 32

// Save draws the panels on one page and writes it atomically, in the format of the path's ending.
func Save(path string, panels ...Panel) error {
	if err := CheckName(path); err != nil {
		return err
	}
	if len(panels) == 0 || len(panels) > MostPanels {
		return fmt.Errorf("cannot draw %d panels; a figure holds from 1 to %d", len(panels), MostPanels)
	}
	return files.WriteFile(path, func(w io.Writer) error { return formatOf(path)(w, panels) })
}

func drawPage(page draw.Canvas, panels []Panel, cells []vg.Rectangle) {
	page.FillPolygon(paper, ring(page.Rectangle))
	tiles := make([]tile, len(panels))
	for i, p := range panels {
		tiles[i] = p.compose(draw.Canvas{Canvas: page, Rectangle: cells[i]})
	}
	alignFrames(tiles)
	for i, t := range tiles {
		t.Draw(t.area)
		frame := t.frame()
		panels[i].legend().drawUnder(draw.Canvas{Canvas: page, Rectangle: cells[i]}, frame.Center().X)
	}
}
