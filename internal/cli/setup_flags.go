package cli

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"cglab/internal/text/files"
	"cglab/session"
)

// setupFlags is the flags that every solving command shares. They are kept as text, and
// read only once the file that they override has been.
type setupFlags struct {
	given map[string][]string
	swept []string // the settings that a sweep varies
	view  []string
	save  string
}

// setting is a flag that gathers its values in the order given.
type setting struct {
	session.Field
	given map[string][]string
}

func (s setting) String() string { return session.DefaultSetup().Get(s.Name) }

func (s setting) Type() string {
	if s.Switch {
		return "bool"
	}
	return "value"
}

func (s setting) Set(value string) error {
	s.given[s.Name] = append(s.given[s.Name], value)
	return nil
}

const strayAdvice = `write flags as in --func booth, --x0 "-1.2 1" or --strict=false`

func addSetupFlags(c *cobra.Command) *setupFlags {
	f := &setupFlags{given: map[string][]string{}}
	flags := c.Flags()
	flags.SortFlags = false
	aliases := map[string]string{}
	for _, field := range session.Fields() {
		if flag := flags.VarPF(setting{field, f.given}, field.Name, "", field.Help); field.Switch {
			flag.NoOptDefVal = "true"
		}
		offerSetting(c, field)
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
	if f.given["steps"] != nil && f.given["first-step"] != nil {
		return file, errors.New("--steps and --first-step both set the first step; give only --steps, and begin it with that step")
	}
	if bad, ok := errors.AsType[*session.FieldError](file.Setup.Apply(f.given)); ok {
		return file, fmt.Errorf("--%s: %w", bad.Field, bad)
	}
	if f.given["fit"] != nil {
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
	plan, err := file.Setup.Plan()
	files.Warn(file.Setup.Notes(plan, f.swept...)...)
	if bad, ok := errors.AsType[*session.FieldError](err); ok {
		if f.given[bad.Field] != nil {
			err = fmt.Errorf("--%s: %w", bad.Field, err)
		} else if fromFile {
			err = file.Locate(bad)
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
		if f.given[name] != nil {
			return fmt.Errorf("--%s and --suite both choose the problems; give one of them", name)
		}
	}
	return nil
}

// addTableFlags gives a command that has no set-up the flags that say how to read a table.
func addTableFlags(c *cobra.Command) *session.TableOptions {
	o := &session.TableOptions{}
	c.Flags().StringArrayVar(&o.Roles, "role", nil, "")
	c.Flags().StringArrayVar(&o.Failed, "failed", nil, "")
	c.Flags().BoolVar(&o.Transpose, "transpose", false, "")
	for _, field := range session.Fields() {
		if flag := c.Flags().Lookup(field.Name); flag != nil {
			flag.Usage = field.Help
			offerSetting(c, field)
		}
	}
	return o
}
