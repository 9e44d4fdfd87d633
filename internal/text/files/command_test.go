package files

import (
	"context"
	"errors"
	"slices"
	"testing"
)

func TestACommandGuardsWhatItRead(t *testing.T) {
	path := fileWith(t, "old")
	end := Begin(context.Background())
	defer end()
	_, err := ReadFile(path)
	must(t, err)
	for _, err := range []error{WriteFile(path, writeNew), Save(path, writeNew), CheckWrites(path)} {
		if !errors.Is(err, ErrInUse) {
			t.Errorf("got %v", err)
		}
	}
	wantFolder(t, path, "old", 1)
	AllowSaving(path)
	must(t, Save(path, writeNew))
	if err := WriteFile(path, writeNew); !errors.Is(err, ErrInUse) {
		t.Errorf("results may replace a set-up: %v", err)
	}
	end()
	must(t, WriteFile(path, writeNew))
}

func TestNotesAreGivenOnce(t *testing.T) {
	defer Begin(context.Background())()
	Note("a\x1b", "read")
	Note("a\x1b", "read")
	if got := TakeNotes(); !slices.Equal(got, []string{`a\x1b: read`}) || TakeNotes() != nil {
		t.Errorf("got %q", got)
	}
}

func TestAnInterruptEndsAReadThatWaits(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer Begin(ctx)()
	never := make(chan int)
	defer close(never)
	_, err := Interruptibly(func() (int, error) {
		cancel()
		return <-never, nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestALimitEndsTheReadAtOnce(t *testing.T) {
	pieces, tooMany := 0, errors.New("too many")
	_, err := ReadBytes(fileWith(t, string(slices.Repeat([]byte("1\n"), 1<<20))), func([]byte) error {
		pieces++
		return tooMany
	})
	if !errors.Is(err, tooMany) || pieces != 1 {
		t.Errorf("got %v after %d pieces", err, pieces)
	}
}
