package tui

import (
	"context"
	"fmt"
	"io"
	"sync"

	"cglab/internal/text/textio"
	"cglab/tui/internal/setup"
)

// writing is a file being written in the background. Bubble Tea does not wait for such work, so it is kept until it has been reported.
type writing struct {
	path   string
	cancel context.CancelFunc
	finish func() error // writes the file, or waits for the call that does
}

func newWriting(e setup.Export, path string) *writing {
	ctx, cancel := context.WithCancel(context.Background())
	return &writing{path, cancel, sync.OnceValue(func() error { return e.Write(ctx, path) })}
}

// complete finishes the file after the screen has closed. If the user quit, ctx has not ended, and its ending gives the file up.
func (w *writing) complete(ctx context.Context, out io.Writer) error {
	path := textio.Clean(w.path)
	fmt.Fprintf(out, "Finishing %s…\n", path)
	if ctx.Err() == nil {
		defer context.AfterFunc(ctx, w.cancel)()
	}
	if err := w.finish(); err != nil {
		return fmt.Errorf("%s was not written: %w", path, err)
	}
	fmt.Fprintf(out, "Wrote %s.\n", path)
	return nil
}
