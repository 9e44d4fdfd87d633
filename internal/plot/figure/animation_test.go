package figure

import (
	"bytes"
	"image"
	"image/color"
	imagedraw "image/draw"
	"image/gif"
	"math"
	"slices"
	"testing"

	"cglab/internal/plot"
)

// played returns how many pixels have a series' colour after each frame, and how long the film lasts in seconds.
func played(t *testing.T, content []byte, style int) (pixels []int, seconds float64) {
	t.Helper()
	film, err := gif.DecodeAll(bytes.NewReader(content))
	if err != nil {
		t.Fatal(err)
	}
	screen, want := image.NewRGBA(film.Image[0].Rect), color.RGBA(palette[style])
	for i, frame := range film.Image {
		imagedraw.Draw(screen, frame.Rect, frame, frame.Rect.Min, imagedraw.Over)
		count := 0
		for pixel := range slices.Chunk(screen.Pix, 4) {
			if (color.RGBA{pixel[0], pixel[1], pixel[2], pixel[3]}) == want {
				count++
			}
		}
		pixels, seconds = append(pixels, count), seconds+float64(film.Delay[i])/100
	}
	return pixels, seconds
}

func spiral(steps int) plot.Chart {
	series := plot.Series{Moves: true}
	for k := range steps + 1 {
		turns := math.Log1p(float64(k))
		series.Points.Add(xy(turns*math.Cos(turns), turns*math.Sin(turns)))
	}
	return plot.Chart{Series: []plot.Series{series}}
}

func TestAnAnimationIsShortAndSmallHoweverLongTheRun(t *testing.T) {
	for steps, frames := range map[int]int{0: 1, 3: 4, 200_000: mostFrames} {
		_, content := saved(t, "a.gif", spiral(steps), plot.Chart{Aside: true, Series: []plot.Series{{Style: 1, Points: plot.Through(xy(0, 0), xy(1, 1))}}})
		pixels, seconds := played(t, content, 0)
		if len(pixels) != frames || seconds > 7 || len(content) > 1<<20 {
			t.Errorf("%d steps make %d frames, %g s and %d bytes", steps, len(pixels), seconds, len(content))
		}
		if last := len(pixels) - 1; last > 0 && (pixels[0] >= pixels[last/2] || pixels[last/2] >= pixels[last]) {
			t.Errorf("the line of %d steps does not grow: %v", steps, pixels)
		}
		if steps != 3 {
			continue
		}
		if aside, _ := played(t, content, 1); slices.Max(aside) > 0 {
			t.Error("a chart that is set aside was drawn")
		}
	}
}

func TestFramesGoFromTheFirstStepToTheLast(t *testing.T) {
	for _, last := range []int{0, 1, 59, 60, 61, 75, 1000, 1_000_000} {
		steps := frameSteps(last)
		if len(steps) != min(last+1, mostFrames) || steps[len(steps)-1] != last || !slices.IsSorted(steps) || last > 0 && steps[1] > 2 {
			t.Errorf("%d steps are shown at %v", last, steps)
		}
	}
}

func TestTheKeyTellsCloseLevelsApart(t *testing.T) {
	for want, levels := range map[[2]string][]float64{
		{"0.1", "660"}:             {0.1012, 0.5, 2, 657.3},
		{"−1000.004", "−1000.001"}: {-1000.0041, -1000.003, -1000.002, -1000.0009, -999.9995},
		{"0", "3.1×10⁶"}:           {0, 1, 2, 3.14e6},
	} {
		if labels := (shadeBar{levels: levels}).labels(); [2]string{labels[0], labels[3]} != want {
			t.Errorf("%v are labelled %q", levels, labels)
		}
	}
}
