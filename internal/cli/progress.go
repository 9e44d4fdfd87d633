package cli

import (
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/charmbracelet/x/term"
	"github.com/spf13/cobra"

	"cglab/session/study"
)

// runBatches runs the batches in turn, with a progress bar if standard error is a terminal.
func runBatches(c *cobra.Command, jobs int, batches ...*study.Batch) error {
	ended := make(chan error)
	go func() {
		var err error
		for i := 0; i < len(batches) && err == nil; i++ {
			err = batches[i].Run(c.Context(), jobs)
		}
		ended <- failed(err)
	}()
	out, ok := c.ErrOrStderr().(*os.File)
	if !ok || !term.IsTerminal(out.Fd()) {
		return <-ended
	}
	ticker := time.NewTicker(80 * time.Millisecond)
	defer ticker.Stop()
	for shown := ""; ; {
		select {
		case err := <-ended:
			fmt.Fprintf(out, "\r%*s\r", len(shown)+2, "")
			return err
		case <-ticker.C:
			shown = progressBar(batches)
			fmt.Fprint(out, "\r", shown)
		}
	}
}

func progressOf(batches []*study.Batch) (finished, total int) {
	for _, b := range batches {
		f, t := b.Progress()
		finished, total = finished+f, total+t
	}
	return finished, total
}

func progressBar(batches []*study.Batch) string {
	const width = 24
	finished, total := progressOf(batches)
	return fmt.Sprintf("[%-*s] %d of %d runs; Ctrl+C stops and keeps them", width, strings.Repeat("=", width*finished/max(total, 1)), finished, total)
}
