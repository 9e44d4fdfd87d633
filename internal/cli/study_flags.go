package cli

import (
	"github.com/spf13/cobra"

	"cglab/internal/text/files"
	"cglab/session"
	"cglab/session/study"
)

// studyFlags is what compare and sweep share.
type studyFlags struct {
	setup  *setupFlags
	output *outputFlags
	suite  string
}

func addStudyFlags(c *cobra.Command, suiteHelp string) *studyFlags {
	f := &studyFlags{}
	c.Flags().StringVar(&f.suite, "suite", "", suiteHelp)
	offer(c, "suite", func() []string { return namesOf(study.Suites(), func(s study.Suite) string { return s.Name }) }, cobra.ShellCompDirectiveDefault)
	f.setup, f.output = addSetupFlags(c), addOutputFlags(c)
	return f
}

// read returns the plan and the problems: the suite's, or else the set-up's own.
// adjust may change the options before they are checked.
func (f *studyFlags) read(args []string, adjust func(*session.Options)) (session.Plan, study.Suite, error) {
	file, err := f.setup.apply(args)
	if err != nil {
		return session.Plan{}, study.Suite{}, err
	}
	adjust(&file.Setup.Options)
	plan, err := f.setup.plan(file, len(args) > 0)
	if err != nil {
		return plan, study.Suite{}, err
	}
	suite := study.Single(plan.Problem)
	if f.suite != "" {
		if err := f.setup.refuseProblem(); err != nil {
			return plan, suite, err
		}
		suite, err = study.ReadSuiteWith(f.suite, file.Setup.Table)
		files.Warn(suite.Notes...)
		if err != nil {
			return plan, suite, err
		}
	}
	if err := f.output.check(f.setup.save); err != nil {
		return plan, suite, err
	}
	return plan, suite, f.setup.saveFile(file)
}
