package tui

import (
	"flag"
	"slices"
	"testing"
	"time"

	"cglab/internal/plot/figure/reel"
	"cglab/internal/text/files"
	"cglab/tui/internal/camera"
)

var film = flag.Bool("film", false, "rewrite docs/explorer.gif, the picture at the top of the README")

// TestTheReadmeFilm plays the film's scenes, so that it is known when they no longer show what they should.
// To make the film again: go test ./tui -run Film -film
func TestTheReadmeFilm(t *testing.T) {
	const cols, rows = 132, 36
	lens, err := camera.New()
	if err != nil {
		t.Fatal(err)
	}
	var frames reel.Reel
	d := open(t, cols, rows)
	// scene shows the screen for a moment after each key, and then rests on the last.
	scene := func(keys []string, moment, rest time.Duration, sees ...string) {
		t.Helper()
		for i, key := range keys {
			d.Press(key)
			if i == len(keys)-1 {
				moment = rest
			}
			if *film {
				frames.Add(lens.Shoot(d.Window.View(), cols, rows), moment*time.Millisecond)
			}
		}
		d.Sees(sees...)
	}
	times := func(count int, key string) []string { return slices.Repeat([]string{key}, count) }

	scene(times(1, "home"), 0, 1800, "k = 0", "conjugate gradient")
	scene(times(8, "right"), 250, 500, "k = 8")
	scene([]string{"V", "right", "right"}, 900, 2000, "away from −gₖ")
	scene([]string{"?"}, 0, 3000, "like a hiker's map")
	d.Press("esc", "V")
	scene(times(20, "right"), 130, 130, "converged")
	scene(times(5, "pgdown"), 130, 1500, "the end")
	scene([]string{"b", "mine: ", "g'y", "/", "d'y", "; c", " = ", "0.5"}, 220, 1500, "read as")
	scene([]string{"enter"}, 0, 1500, "▼ mine")
	scene([]string{"h"}, 0, 3500, "Refuted", "✗ violated")

	if *film {
		if err := files.WriteFile("../docs/explorer.gif", frames.Encode); err != nil {
			t.Fatal(err)
		}
	}
}
