// Package figure draws charts and grids as SVG, PNG or PDF, fit for slides or a paper, and animates them as GIF.
package figure

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"cglab/internal/plot"
	"cglab/internal/text/files"
	"cglab/internal/text/textio"
)

// A panel is a chart or a grid.
type panel interface {
	// size is the room that the panel wants, without its legend.
	size() vg.Point
	legend() legend
	compose(cell draw.Canvas) tile
}

// A format writes a page of panels.
type format func(w io.Writer, panels []panel) error

var formats = map[string]format{".svg": still(newSVG), ".png": still(newPNG), ".pdf": still(newPDF), ".gif": writeGIF}

func formatOf(path string) format { return formats[strings.ToLower(filepath.Ext(path))] }

func still(newCanvas func(page vg.Point) vg.CanvasWriterTo) format {
	return func(w io.Writer, panels []panel) error {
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

// Save draws the pictures on one page and writes it atomically, in the format of the path's ending.
func Save(path string, pictures ...plot.Picture) error {
	if err := CheckName(path); err != nil {
		return err
	}
	if len(pictures) == 0 {
		return errors.New("there is no chart to draw")
	}
	return files.WriteFile(path, func(w io.Writer) error { return formatOf(path)(w, panelsOf(pictures)) })
}

// WriteSVG draws one picture, small enough to stand in a page of text and still be read.
func WriteSVG(w io.Writer, picture plot.Picture) error {
	panels := panelsOf([]plot.Picture{picture})
	if c, isChart := picture.(plot.Chart); isChart {
		panels[0] = chart{Chart: c, small: true}
	}
	return formats[".svg"](w, panels)
}

func panelsOf(pictures []plot.Picture) (panels []panel) {
	for _, picture := range pictures {
		switch p := picture.(type) {
		case plot.Chart:
			panels = append(panels, chart{Chart: p})
		case plot.Grid:
			panels = append(panels, grid{p})
		}
	}
	return panels
}

func drawPage(page draw.Canvas, panels []panel, cells []vg.Rectangle) {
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
