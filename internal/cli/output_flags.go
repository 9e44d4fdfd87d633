package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"cglab/internal/report"
	"cglab/internal/report/figure"
	"cglab/session/study"
)

// outputFlags says where a command's results go, and in what form.
type outputFlags struct {
	formatName, out, plot, byName string
	jobs                          int

	format report.Format
	by     study.Measure
}

func addFormatFlags(c *cobra.Command) *outputFlags {
	o := &outputFlags{byName: string(study.ByIterations)}
	c.Flags().StringVar(&o.formatName, "format", "", "table, json, csv or latex (default: by the ending of --out, else table)")
	c.Flags().StringVar(&o.out, "out", "", "write the results to `FILE`, not to standard output")
	offerWords(c, "format", "table", "json", "csv", "latex")
	return o
}

func addOutputFlags(c *cobra.Command) *outputFlags {
	o := addFormatFlags(c)
	c.Flags().StringVar(&o.plot, "plot", "", "draw a figure in `FILE`.svg, .png or .pdf")
	c.Flags().StringVar(&o.byName, "by", o.byName, "what a study ranks by: iterations, evals or seconds")
	c.Flags().IntVar(&o.jobs, "jobs", 0, "how many runs a study makes at once (default: one for each core)")
	offerWords(c, "by", "iterations", "evals", "seconds")
	return o
}

// check reads the flags, so that a slip in one is found before any solving. The results must not
// be written over the other files that the command uses.
func (o *outputFlags) check(otherFiles ...string) (err error) {
	if o.format, _ = report.FormatOf(o.out); o.formatName != "" {
		if o.format, err = report.ParseFormat(o.formatName); err != nil {
			return fmt.Errorf("--format: %w", err)
		}
	}
	if o.by, err = study.ParseMeasure(o.byName); err != nil {
		return fmt.Errorf("--by: %w", err)
	}
	if o.jobs < 0 {
		return fmt.Errorf("--jobs: %d is negative; give 1 or more", o.jobs)
	}
	if o.plot != "" {
		if err := figure.CheckName(o.plot); err != nil {
			return fmt.Errorf("--plot: %w", err)
		}
	}
	for _, path := range []string{o.out, o.plot} {
		if slices.ContainsFunc(otherFiles, func(other string) bool { return sameFile(path, other) }) {
			return fmt.Errorf("the results would overwrite %s, which this command also uses; choose another name", path)
		}
		otherFiles = append(otherFiles, path)
		if _, err := os.Stat(filepath.Dir(path)); err != nil {
			return failed(fmt.Errorf("cannot write %s: there is no folder %s", path, filepath.Dir(path)))
		}
	}
	return nil
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil && errB == nil {
		return os.SameFile(infoA, infoB) && infoA.Mode().IsRegular()
	}
	return a != "" && b != "" && filepath.Clean(a) == filepath.Clean(b)
}

// write puts out the text of one report and the figure of another, which may be the same.
func (o *outputFlags) write(c *cobra.Command, text, picture report.Report) error {
	var err error
	if o.out != "" {
		err = text.WriteFile(o.out, o.format)
	}
	// Results that a file refuses go to standard output, so that the work is not lost.
	if o.out == "" || err != nil && !errors.Is(err, context.Canceled) {
		err = errors.Join(err, text.Write(c.OutOrStdout(), o.format))
	}
	if o.plot != "" {
		err = errors.Join(err, picture.Plot(o.plot))
	}
	return failed(err)
}
