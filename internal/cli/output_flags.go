package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/charmbracelet/x/term"

	"cglab/internal/text/files"
	"cglab/internal/text/names"
	"cglab/internal/text/textio"

	"github.com/spf13/cobra"

	"cglab/internal/plot/figure"
	"cglab/internal/report"
	"cglab/session/study"
)

// outputFlags says where a command's results go, and in what form.
type outputFlags struct {
	command                       *cobra.Command
	formatName, out, plot, byName string
	jobs                          int

	format report.Format
	by     study.Measure
}

func addFormatFlags(c *cobra.Command) *outputFlags {
	o := &outputFlags{command: c, byName: string(study.ByIterations)}
	formats := namesOf(report.Formats, func(f report.Format) string { return string(f) })
	c.Flags().StringVar(&o.formatName, "format", "", "the form of the results: "+names.Or(formats)+" (default: table, unless the name after --out ends in another)")
	c.Flags().StringVar(&o.out, "out", "", "write the results to a `FILE` whose name ends in "+report.Endings)
	offerWords(c, "format", formats...)
	return o
}

func addOutputFlags(c *cobra.Command) *outputFlags {
	o := addFormatFlags(c)
	c.Flags().StringVar(&o.plot, "plot", "", "draw a figure in a `FILE` whose name ends in .svg, .png or .pdf; for a run, .gif makes an animation")
	c.Flags().StringVar(&o.byName, "by", o.byName, "the `COST` that ranks the methods: iterations, evals (evaluations of f and g), seconds or nf+3ng (f evals + 3·g evals)")
	c.Flags().IntVar(&o.jobs, "jobs", 0, "how many runs to make at the same time (default: one for each core)")
	offerWords(c, "by", "iterations", "evals", "seconds", "nf+3ng")
	return o
}

// check reads the flags, so that a slip in one is found before any solving. Call it once the input is read:
// the results must not be written over that, nor over the other files that the command writes.
func (o *outputFlags) check(otherFiles ...string) (err error) {
	if o.out == files.StandardOutput {
		o.out = ""
	}
	if err := cmp.Or(files.CheckApart(o.out, otherFiles...), files.CheckApart(o.plot, otherFiles...), files.CheckWrites(o.out, o.plot)); err != nil {
		return failed(err)
	}
	if err := o.chooseFormat(); err != nil {
		return err
	}
	o.by, err = study.ParseMeasure(o.byName)
	if err != nil {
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
	showNotes(o.command.ErrOrStderr())
	return nil
}

// binaryEndings promise a kind of file that text under the same name would not be.
var binaryEndings = strings.Fields(".xls .ods .docx .zip .gz .parquet")

func (o *outputFlags) chooseFormat() (err error) {
	o.format, _ = report.FormatOf(o.out)
	if o.formatName != "" {
		if o.format, err = report.ParseFormat(o.formatName); err != nil {
			return fmt.Errorf("--format: %w", err)
		}
	}
	out, isFile := o.command.OutOrStdout().(*os.File)
	if o.format == report.Workbook && o.out == "" && isFile && term.IsTerminal(out.Fd()) {
		return errors.New("a workbook cannot be shown on a terminal; give --out FILE.xlsx")
	}
	if advice := o.endingAdvice(); advice != "" {
		content := string(o.format)
		if o.format == report.Text {
			content = "plain text"
		}
		o.command.PrintErrf("cglab: %s is written as %s. %s\n", textio.Clean(o.out), content, advice)
	}
	return nil
}

// endingAdvice warns of a file that may not hold what its name suggests. It is no refusal, since scripts use such names.
func (o *outputFlags) endingAdvice() string {
	ending := strings.ToLower(filepath.Ext(o.out))
	_, known := report.FormatOf(o.out)
	switch isWorkbook := o.format == report.Workbook; {
	case figure.CheckName(o.out) == nil:
		return "For a figure, use --plot in place of --out."
	case isWorkbook && known && ending != ".xlsx":
		return "A spreadsheet will open it if its name ends with .xlsx."
	case !isWorkbook && ending == ".xlsx":
		return "For a workbook, leave out --format."
	case !isWorkbook && slices.Contains(binaryEndings, ending):
		return "It is not a real " + ending + " file; the endings that cglab knows are " + report.Endings + "."
	case !known && len(ending) > 1 && o.formatName == "":
		return "For another format, give --format, or end the name with " + report.Endings + "."
	}
	return ""
}

// study runs the batches and writes their report. If they are interrupted, it writes what finished, marked as partial.
func (o *outputFlags) study(c *cobra.Command, result func() report.Report, batches ...*study.Batch) error {
	stopped := runBatches(c, o.jobs, batches...)
	r := result().Partial(progressOf(batches))
	return errors.Join(o.write(c, r, r), stopped)
}

// write puts out the text of one report and the figure of another, which may be the same.
// Files come first, since a reader such as head may close standard output, and that ends the program.
func (o *outputFlags) write(c *cobra.Command, text, picture report.Report) error {
	var plotErr, err error
	if o.plot != "" && !picture.Empty() {
		plotErr = picture.Plot(o.plot)
	}
	if _, missing := os.Stat(o.out); text.Empty() && missing == nil {
		c.PrintErrf("cglab: no run finished, so %s is left as it was\n", textio.Clean(o.out))
		return nil
	}
	format := o.format
	if o.out != "" {
		err = text.WriteFile(o.out, format)
		if format == report.Workbook {
			format = report.CSV
		}
	}
	showNotes(c.ErrOrStderr())
	// Results that a file refuses go to standard output, so that the work is not lost.
	if o.out == "" || err != nil && !errors.Is(err, context.Canceled) {
		err = errors.Join(err, text.Write(c.OutOrStdout(), format))
	}
	return failed(errors.Join(err, plotErr))
}
