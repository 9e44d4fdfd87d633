package reel

import (
	"image/color"
	"maps"
	"math"
	"slices"
)

// choosePalette picks colours from those counted, each time the one whose pixels are worst served by the
// picks so far. So flat areas keep their exact colours, with no dithering. The first entry is transparent.
func choosePalette(counts map[uint32]int) (palette color.Palette, index map[uint32]uint8) {
	// A colour this near to a pick, by the squared distance, is not worth an entry unless it covers an area.
	const near, area = 150, 400
	type candidate struct {
		color.RGBA
		count, distance int
		nearest         uint8
	}
	colours := slices.Sorted(maps.Keys(counts))
	candidates := make([]candidate, len(colours))
	for i, c := range colours {
		candidates[i] = candidate{RGBA: rgba(c), count: counts[c], distance: math.MaxInt32}
	}
	palette = color.Palette{color.RGBA{}}
	for len(palette) < 256 {
		var pick color.RGBA
		var worst int64
		for _, c := range candidates {
			if loss := int64(c.count) * int64(c.distance); loss > worst && (c.distance > near || c.count > area) {
				pick, worst = c.RGBA, loss
			}
		}
		if worst == 0 {
			break
		}
		for i := range candidates {
			c := &candidates[i]
			r, g, b := int(c.R)-int(pick.R), int(c.G)-int(pick.G), int(c.B)-int(pick.B)
			if distance := r*r + g*g + b*b; distance < c.distance {
				c.distance, c.nearest = distance, uint8(len(palette))
			}
		}
		palette = append(palette, pick)
	}
	index = make(map[uint32]uint8, len(colours))
	for i, c := range colours {
		index[c] = candidates[i].nearest
	}
	return palette, index
}
