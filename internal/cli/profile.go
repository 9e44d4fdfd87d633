package cli

import (
	"cmp"
	"errors"

	"github.com/spf13/cobra"

	"cglab/internal/report"
	"cglab/internal/text/files"
	"cglab/internal/text/names"
	"cglab/internal/text/textio"
	"cglab/session/study"
)

func profileCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "profile FILE…",
		Short: "Rank methods from your own tables of results",
		Long: `Make a performance profile (Dolan and Moré's) from tables of results. It shows
how often each method was the best, or close to the best.

A table can be one that cglab compare wrote, or your own, with a row for each
problem and a column for each method. It can be text, .xlsx, LaTeX or JSON.
Several files are joined. A note says how each was read; if that is wrong, use
--role, --failed or --transpose, or pick lines, as in results.csv#5-40. If a
table has several costs, choose one with --by.`,
		Example: `  cglab profile results.csv --by evals --plot profile.pdf
  cglab profile ours.json theirs.xlsx --format json
  cglab profile paper.tex --role m=ignore --role flag=solved:0`,
	}
	output, table := addOutputFlags(c), addTableFlags(c)
	c.RunE = func(c *cobra.Command, args []string) error {
		if len(args) == 0 {
			return errors.New("profile needs one or more files of results, as in `cglab profile results.csv`")
		}
		if err := output.check(args...); err != nil {
			return err
		}
		var by study.Measure
		if c.Flags().Changed("by") {
			by = output.by
		}
		results, err := study.ReadResultsWith(by, *table, args...)
		files.Warn(results.Notes...)
		if err != nil {
			return err
		}
		showNotes(c.ErrOrStderr())
		if leftOut := results.LeftOut; len(leftOut) > 0 {
			c.PrintErrf("cglab: left out %s, such as %s, for which some method has no result\n", names.Counted(len(leftOut), "problem"), textio.Clean(leftOut[0]))
		}
		// A table with one figure for each run does not say what that figure is.
		result := report.Profile(results.Profile(results.By), cmp.Or(results.By, "cost"), len(results.Problems))
		return output.write(c, result, result)
	}
	return c
}
