package cli

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"cglab/funcs"
	"cglab/internal/text/files"
	"cglab/session"
)

// setupFlags is the flags that every solving command shares. They are kept as text, and
// read only once the file that they override has been.
type setupFlags struct {
	given map[string]*texts
	view  []string
	save  string
}

// texts is a flag's values in the order given.
type texts struct {
	values   []string
	standard string
	kind     string
}

func (t *texts) String() string { return t.standard }
func (t *texts) Type() string   { return t.kind }

func (t *texts) Set(value string) error {
	t.values = append(t.values, value)
	return nil
}

const strayAdvice = `write flags as in --func booth, --x0 "-1.2 1" or --strict=false`

func addSetupFlags(c *cobra.Command) *setupFlags {
	f, defaults := &setupFlags{given: map[string]*texts{}}, session.DefaultSetup()
	flags := c.Flags()
	flags.SortFlags = false
	aliases := map[string]string{}
	for _, field := range session.Fields() {
		value := &texts{standard: defaults.Get(field.Name), kind: "value"}
		f.given[field.Name] = value
		flag := flags.VarPF(value, field.Name, "", field.Help)
		if field.Switch {
			value.kind, flag.NoOptDefVal = "bool", "true"
		}
		if field.Name == "role" {
			offerRoles(c)
		} else {
			offerSetting(c, field)
		}
		for _, alias := range field.Aliases {
			aliases[alias] = field.Name
		}
	}
	flags.SetNormalizeFunc(func(_ *pflag.FlagSet, name string) pflag.NormalizedName {
		if proper, ok := aliases[name]; ok {
			name = proper
		}
		return pflag.NormalizedName(strings.ReplaceAll(name, "_", "-"))
	})
	flags.StringArrayVar(&f.view, "view", nil, "what the explorer or a figure shows, as `KEY=VALUE` pairs such as step=14,select=fr; see cglab explain view")
	flags.StringVar(&f.save, "save", "", "save these settings in `FILE.toml`, to open them again later")

	c.Args = func(c *cobra.Command, args []string) error {
		if len(args) > 1 {
			return fmt.Errorf("%s takes at most one set-up file, but it was given %q; %s", c.CommandPath(), args, strayAdvice)
		}
		for _, arg := range args {
			if _, err := os.Stat(arg); err != nil && !strings.HasSuffix(strings.ToLower(arg), ".toml") {
				return fmt.Errorf("%q is not a file, and is not the value of a flag; %s", arg, strayAdvice)
			}
		}
		return nil
	}
	c.ValidArgsFunction = cobra.FixedCompletions([]string{"toml"}, cobra.ShellCompDirectiveFilterFileExt)
	return f
}

// read returns the file named in args, if there is one, with the flags applied over its set-up, and its plan.
func (f *setupFlags) read(args []string) (session.File, session.Plan, error) {
	file, err := f.apply(args)
	if err != nil {
		return file, session.Plan{}, err
	}
	plan, err := f.plan(file, len(args) > 0)
	return file, plan, err
}

func (f *setupFlags) apply(args []string) (session.File, error) {
	file := session.File{Setup: session.DefaultSetup(), View: session.DefaultView()}
	if len(args) > 0 {
		var err error
		file, err = session.ReadFile(args[0])
		if err != nil {
			return file, err
		}
	}
	if f.given["steps"].values != nil && f.given["first-step"].values != nil {
		return file, errors.New("--steps and --first-step both set the first step; give only --steps, and begin it with that step")
	}
	if f.given["func"].values != nil && f.given["fit"].values != nil {
		return file, errors.New("--func and --fit both say what to minimise; give one of them")
	}
	// A table is read as soon as it is named, so the settings that say how come first.
	fields := slices.DeleteFunc(session.Fields(), session.Field.ReadsTables)
	for _, field := range append(slices.DeleteFunc(session.Fields(), func(f session.Field) bool { return !f.ReadsTables() }), fields...) {
		values := f.given[field.Name].values
		switch {
		case values == nil:
		case field.Name == "beta":
			file.Setup.Betas = nil
		case slices.Contains([]string{"method", "restart", "role", "failed"}, field.Name):
			values = []string{field.Join(values)}
		}
		for _, value := range values {
			if err := file.Setup.Set(field.Name, value); err != nil {
				return file, fmt.Errorf("--%s: %w", field.Name, err)
			}
		}
	}
	if f.given["fit"].values != nil {
		file.ShowFit()
	}
	for _, settings := range f.view {
		if err := file.View.Set(settings); err != nil {
			return file, fmt.Errorf("--view: %w", err)
		}
	}
	return file, nil
}

// plan checks the set-up, and says which flag or line a fault is in.
func (f *setupFlags) plan(file session.File, fromFile bool) (session.Plan, error) {
	files.Warn(funcs.Namesake(file.Setup.Func))
	plan, err := file.Setup.Plan()
	files.Warn(file.Setup.TableNotes()...)
	if bad, ok := errors.AsType[*session.FieldError](err); ok {
		if f.given[bad.Field].values != nil {
			err = fmt.Errorf("--%s: %w", bad.Field, err)
		} else if fromFile {
			err = file.Locate(bad)
		}
	}
	if err == nil {
		files.Warn(plan.Problem.Func.Warning(plan.Problem.N))
		for _, note := range file.Setup.Notes() {
			files.Warn(note)
		}
	}
	return plan, err
}

// saveFile writes the set-up if --save asks for it.
func (f *setupFlags) saveFile(file session.File) error {
	if f.save == "" {
		return nil
	}
	return failed(session.Save(f.save, file.Setup, file.View))
}

// refuseProblem rejects flags that choose a problem, which a suite would silently overrule.
func (f *setupFlags) refuseProblem() error {
	for _, name := range []string{"func", "fit", "data", "n", "x0"} {
		if f.given[name].values != nil {
			return fmt.Errorf("--%s and --suite both choose the problems; give one of them", name)
		}
	}
	return nil
}
