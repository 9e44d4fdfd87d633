package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"cglab/internal/report"
	"cglab/internal/report/race"
	"cglab/internal/text/names"
	"cglab/session"
)

func runCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "run [FILE.toml]",
		Short: "Solve one problem and print the results",
		Long:  "Solve one problem with each method and print the results.\nThe exit status is 1 if a method did not converge.",
		Example: `  cglab run --func "Extended Beale" --n 1000 --method prp+,tmr1 --sigma 0.4
  cglab run --func "100(y-x^2)^2 + (1-x)^2" --x0 -1.2,1 --beta "g'y/d'y" --format json
  cglab run --data cool.csv --fit "Temp = a*exp(-b*t) + c" --x0 a=60,b=0.01,c=20
  cglab run --method amro --trace --out steps.csv
  cglab run --plot paths.pdf --chart path`,
	}
	setup, output := addSetupFlags(c), addOutputFlags(c)
	trace := c.Flags().Bool("trace", false, "print every step")
	chart := c.Flags().String("chart", "all", "what --plot draws: "+names.Or(report.Charts()))
	offerWords(c, "chart", report.Charts()...)
	c.RunE = func(c *cobra.Command, args []string) error {
		file, plan, err := setup.read(args)
		if err != nil {
			return err
		}
		if *trace || output.plot != "" {
			if err := plan.Options.CheckRemembered(); err != nil {
				return err
			}
		}
		charts, err := report.ParseCharts(*chart)
		if err != nil {
			return fmt.Errorf("--chart: %w", err)
		}
		switch isFit := file.Setup.IsFit(); {
		case isFit && len(charts) > 1: // all of them
			charts = []session.Panel{session.PanelFit, session.PanelPath, session.PanelChart}
		case !isFit && charts[0] == session.PanelFit:
			return errors.New("--chart: there is no fit to draw; give a model with --fit")
		}
		if err := output.check(setup.save); err != nil {
			return err
		}
		if err := setup.saveFile(file); err != nil {
			return err
		}
		ctx := c.Context()
		runs, stopped := report.Solve(ctx, plan)
		if stopped != nil {
			ctx = context.WithoutCancel(ctx) // what finished is still written
		}
		text := runs.Report(ctx, *trace).Partial(runs.Finished(), len(plan.Methods))
		picture := runs.Figure(ctx, race.WholeRuns(file.View, charts...)).Partial(runs.Finished(), len(plan.Methods))
		if err := errors.Join(stopped, output.write(c, text, picture)); err != nil {
			return err
		}
		if !runs.Converged() {
			return failure{}
		}
		return nil
	}
	return c
}

func listCommand() *cobra.Command {
	c := &cobra.Command{
		Use:       "list " + strings.Join(report.Catalogues, "|"),
		Short:     "List the functions, methods, searches, suites or lessons",
		Example:   "  cglab list methods\n  cglab list funcs --format json",
		Args:      oneArgument("one of " + strings.Join(report.Catalogues, ", ")),
		ValidArgs: report.Catalogues,
	}
	output := addFormatFlags(c)
	c.RunE = func(c *cobra.Command, args []string) error {
		list, err := report.List(args[0])
		if err != nil {
			return err
		}
		if err := output.check(); err != nil {
			return err
		}
		return output.write(c, list, list)
	}
	return c
}
