// Package reel writes pictures as a GIF. Each frame holds only what has changed since
// the last, in colours of its own, so that a still ground is stored once.
package reel

import (
	"image"
	"image/color"
	"image/gif"
	"io"
	"time"
)

// Reel is an animation being put together. The zero value has no frames.
type Reel struct {
	film gif.GIF
	last []uint32 // the last picture, as 0xRRGGBB
}

// Add shows an opaque picture for a while. All the pictures must have the same bounds, from (0, 0).
func (r *Reel) Add(picture *image.RGBA, shown time.Duration) {
	const unset = 1 << 24
	size, delay := picture.Rect.Size(), int(shown/(10*time.Millisecond))
	for len(r.last) < size.X*size.Y {
		r.last = append(r.last, unset)
	}
	var changed []image.Point
	var bounds image.Rectangle
	counts := map[uint32]int{}
	for y := range size.Y {
		row, last := picture.Pix[y*picture.Stride:], r.last[y*size.X:][:size.X]
		for x := range last {
			if c := uint32(row[4*x])<<16 | uint32(row[4*x+1])<<8 | uint32(row[4*x+2]); c != last[x] {
				last[x], changed, bounds = c, append(changed, image.Pt(x, y)), bounds.Union(image.Rect(x, y, x+1, y+1))
				counts[c]++
			}
		}
	}
	if changed == nil {
		r.film.Delay[len(r.film.Delay)-1] += delay
		return
	}
	palette, index := choosePalette(counts)
	frame := image.NewPaletted(bounds, palette)
	for _, p := range changed {
		frame.SetColorIndex(p.X, p.Y, index[r.last[p.Y*size.X+p.X]])
	}
	r.film.Image, r.film.Delay = append(r.film.Image, frame), append(r.film.Delay, delay)
	r.film.Disposal = append(r.film.Disposal, gif.DisposalNone)
}

// Encode writes the GIF, which plays in a loop.
func (r *Reel) Encode(w io.Writer) error { return gif.EncodeAll(w, &r.film) }

func rgba(c uint32) color.RGBA { return color.RGBA{uint8(c >> 16), uint8(c >> 8), uint8(c), 255} }
