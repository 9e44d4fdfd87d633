package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"cglab/internal/report"
	"cglab/session/study"
)

func reproduceCommand() *cobra.Command {
	choices := append(namesOf(study.Papers(), func(p study.Paper) string { return p.Name }), "all")
	c := &cobra.Command{
		Use:   "reproduce " + strings.Join(choices, "|"),
		Short: "Repeat a paper's experiment, and check its results",
		Long: `Repeat a paper's experiment with its own methods and settings, and show the
paper's figures beside ours. To try other settings on the same problems, use
cglab compare --suite NAME.`,
		Example:   "  cglab reproduce all\n  cglab reproduce amro --plot profile.png",
		Args:      oneArgument("one of " + strings.Join(choices, ", ")),
		ValidArgs: choices,
	}
	output := addOutputFlags(c)
	c.SetFlagErrorFunc(func(_ *cobra.Command, err error) error {
		return fmt.Errorf("%w; reproduce always uses the paper's own settings; to try others, use `cglab compare --suite NAME`", err)
	})
	c.RunE = func(c *cobra.Command, args []string) error {
		papers, err := study.FindPapers(args[0])
		if err != nil {
			return err
		}
		if err := output.check(); err != nil {
			return err
		}
		var reproductions []*study.Reproduction
		var batches []*study.Batch
		for _, p := range papers {
			r := study.NewReproduction(p)
			reproductions, batches = append(reproductions, r), append(batches, r.Batch)
		}
		return output.study(c, func() report.Report { return report.Papers(output.by, reproductions...) }, batches...)
	}
	return c
}
