package cli

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"cglab/internal/report"
	"cglab/internal/text/files"
	"cglab/session"
	"cglab/session/study"
)

// huntIgnores is the flags whose settings a hunt chooses for itself.
var huntIgnores = []string{"func", "data", "n", "x0", "first-trial", "first-step", "steps", "tol", "stop", "max-iter", "precond", "accelerate", "view"}

func huntCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "hunt [FILE.toml]",
		Short: "Look for a small example that breaks a method's theorem",
		Long: `Try many small problems, starts and steps, and look for a run that breaks a
method's claim. Every step meets the conditions of the line search. If no run
breaks the claim, show the one that came closest.

A hunt can show that a claim is false, but never that it is true.
The exit status is 0 in both cases.`,
		Example: `  cglab hunt --method amro
  cglab hunt --beta "mine: g'g/p'p; c = 0.9" --save example.toml
  cglab hunt --method dy,hz --search wolfe --sigma 0.9 --format json`,
	}
	setup, output := addSetupFlags(c), addFormatFlags(c)
	for _, name := range huntIgnores {
		c.Flags().Lookup(name).Hidden = true
	}
	c.Flags().Lookup("save").Usage = "save the first counter-example in `FILE.toml`; if there is none, save the first method's worst run"
	seed := c.Flags().Uint64("seed", 1, "a `NUMBER` that fixes the random choices, so that a hunt can be repeated")
	c.Flags().IntVar(&output.jobs, "jobs", 0, "how many cores to use (default: all)")
	c.RunE = func(c *cobra.Command, args []string) error {
		for _, name := range huntIgnores {
			if c.Flags().Changed(name) {
				return fmt.Errorf("a hunt does not use --%s, because it chooses its own problems, starts and steps; leave it out, or use `cglab run`", name)
			}
		}
		_, plan, err := setup.read(args)
		if err != nil {
			return err
		}
		// The example is another set-up than the one read, so it may not replace that.
		if err := cmp.Or(output.check(setup.save), failed(files.CheckWrites(setup.save))); err != nil {
			return err
		}
		hunts, stopped := runHunts(c, plan, *seed, output.jobs)
		result := report.Hunts(hunts...)
		return errors.Join(saveExample(setup.save, hunts), output.write(c, result, result), stopped)
	}
	return c
}

// runHunts hunts each of the plan's methods in turn, and returns the hunts that began.
func runHunts(c *cobra.Command, plan session.Plan, seed uint64, jobs int) (hunts []*study.Hunt, err error) {
	for _, m := range plan.Methods {
		h, err := study.NewHunt(m, plan.Options, seed)
		if err != nil {
			return nil, err
		}
		hunts = append(hunts, h)
	}
	return hunts, runBatches(c, jobs, study.InTurn(hunts...))
}

func saveExample(path string, hunts []*study.Hunt) error {
	var example *study.Example
	for _, h := range hunts {
		r := h.Result()
		if r != nil && (example == nil || r.Verdict == study.Refuted) {
			example = r.Worst
		}
		if r != nil && r.Verdict == study.Refuted {
			break
		}
	}
	if path == "" || example == nil {
		return nil
	}
	view := session.DefaultView()
	view.Step, view.Panel = example.Step, session.PanelDescent
	return failed(session.Save(path, example.Setup, view))
}
