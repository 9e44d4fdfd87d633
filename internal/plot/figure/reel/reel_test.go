package reel

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"slices"
	"testing"
	"time"
)

func TestFramesHoldOnlyWhatChangedAndPlayBackAsGiven(t *testing.T) {
	picture := image.NewRGBA(image.Rect(0, 0, 300, 40))
	for x := range 300 { // more colours than a frame can have
		draw.Draw(picture, image.Rect(x, 0, x+1, 40), image.NewUniform(color.RGBA{uint8(x), uint8(x / 2), 90, 255}), image.Point{}, draw.Src)
	}
	var r Reel
	r.Add(picture, 100*time.Millisecond)
	r.Add(picture, 50*time.Millisecond)
	picture.Set(10, 10, color.White)
	picture.Set(20, 15, color.Black)
	r.Add(picture, time.Second)

	var file bytes.Buffer
	if err := r.Encode(&file); err != nil {
		t.Fatal(err)
	}
	film, err := gif.DecodeAll(&file)
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(film.Delay, []int{15, 100}) || film.Image[1].Rect != image.Rect(10, 10, 21, 16) {
		t.Fatalf("got delays %v, and a second frame at %v", film.Delay, film.Image[1].Rect)
	}
	screen := image.NewRGBA(picture.Rect)
	for _, frame := range film.Image {
		draw.Draw(screen, frame.Rect, frame, frame.Rect.Min, draw.Over)
	}
	for i, want := range picture.Pix {
		if off := int(screen.Pix[i]) - int(want); off < -12 || off > 12 {
			t.Fatalf("byte %d is %d, want %d", i, screen.Pix[i], want)
		}
	}
}
