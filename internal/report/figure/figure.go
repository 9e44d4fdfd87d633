// Package figure draws charts and heat maps as SVG, PNG or PDF, fit for slides or a paper.
//
// It takes any data: what is not finite, or lies far away, is clipped or left out.
package figure

import (
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"cglab/internal/textio"
)

// A Panel is a Chart or a Heat.
type Panel interface {
	// size is the room that the panel wants, without its legend.
	size() (width, height float64)
	legend() legend
	// draw fills b and returns the frame of the data, under which the legend is centred.
	draw(s surface, b box) box
}

var formats = map[string]func(width, height float64) surface{".svg": newSVG, ".png": newPNG, ".pdf": newPDF}

func formatOf(path string) func(width, height float64) surface {
	return formats[strings.ToLower(filepath.Ext(path))]
}

// CheckName reports whether Save knows the format that the path's ending asks for.
func CheckName(path string) error {
	if formatOf(path) == nil {
		return fmt.Errorf(`cannot tell a figure's format from "%s"; end the name with .svg, .png or .pdf`, textio.Clean(path))
	}
	return nil
}

// Save draws from 1 to 32 panels on one page and writes it atomically, in the format of the path's ending.
func Save(path string, panels ...Panel) error {
	const mostPanels = 32
	if err := CheckName(path); err != nil {
		return err
	}
	if len(panels) == 0 || len(panels) > mostPanels {
		return fmt.Errorf("cannot draw %d panels; a figure holds from 1 to %d", len(panels), mostPanels)
	}
	return textio.WriteFile(path, func(w io.Writer) error {
		boxes, width, height := arrange(panels)
		s := formatOf(path)(width, height)
		for i, p := range panels {
			frame := p.draw(s, boxes[i])
			p.legend().draw(s, boxes[i], frame.centre().X)
		}
		return s.writeTo(w)
	})
}

const (
	margin = 10.0
	gutter = 16.0
)

// arrange lays the panels out in a grid, leaving room under each row for its legends.
func arrange(panels []Panel) (boxes []box, width, height float64) {
	if first, ok := panels[0].(Chart); ok && first.Field != nil && len(panels) == 3 {
		return arrangeBesideMap(first, panels[1:])
	}
	columns := int(math.Ceil(math.Sqrt(float64(len(panels)))))
	if len(panels) == 3 {
		columns = 3
	}
	return grid(panels, columns, margin)
}

func grid(panels []Panel, columns int, left float64) (boxes []box, width, height float64) {
	cellWidth := 0.0
	for _, p := range panels {
		w, _ := p.size()
		cellWidth = max(cellWidth, w)
	}
	top := margin
	for row := range slices.Chunk(panels, columns) {
		body, legends := 0.0, 0.0
		for _, p := range row {
			_, h := p.size()
			body, legends = max(body, h), max(legends, p.legend().height(cellWidth))
		}
		for i := range row {
			x := left + float64(i)*(cellWidth+gutter)
			boxes = append(boxes, box{x, top, x + cellWidth, top + body})
		}
		top += body + legends + gutter
	}
	return boxes, left + float64(columns)*(cellWidth+gutter) - gutter + margin, top - gutter + margin
}

// arrangeBesideMap gives a contour map the full height, with two panels stacked on its right.
func arrangeBesideMap(contours Chart, stack []Panel) (boxes []box, width, height float64) {
	boxes, _, _ = grid(stack, 1, 0)
	bottom := boxes[len(boxes)-1].bottom
	mapBox := box{margin, margin, margin + contours.mapWidth(bottom-margin), bottom}
	boxes, width, height = grid(stack, 1, mapBox.right+gutter)
	return slices.Insert(boxes, 0, mapBox), width, max(height, bottom+contours.legend().height(mapBox.width())+margin)
}
