package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/charmbracelet/x/term"
	"github.com/spf13/cobra"

	"cglab/internal/lessons"
	"cglab/internal/report/handout"
	"cglab/internal/text/files"
	"cglab/internal/text/names"
	"cglab/session"
	"cglab/tui"
)

// screenFlags says how the explorer draws.
type screenFlags struct {
	theme          string
	ascii, noMouse bool
}

func addScreenFlags(c *cobra.Command) *screenFlags {
	f := &screenFlags{}
	c.Flags().StringVar(&f.theme, "theme", "auto", "the colours: dark, light, or auto to follow the terminal")
	c.Flags().BoolVar(&f.ascii, "ascii", false, "draw with ASCII characters only (the default on the Linux console)")
	c.Flags().BoolVar(&f.noMouse, "no-mouse", false, "do not use the mouse, so that you can select text with it")
	offerWords(c, "theme", "auto", "dark", "light")
	return f
}

// open runs the explorer, keeps its work, and prints what repeats its last screen.
func (f *screenFlags) open(c *cobra.Command, config tui.Config) error {
	// The flags, like the terminal, belong to this sitting; they are not saved with the view.
	view := config.File.View
	if c.Flags().Changed("theme") {
		if err := view.Set("theme=" + f.theme); err != nil {
			return fmt.Errorf("--theme: %w", err)
		}
	}
	config.Theme, config.ASCII = view.Theme, f.ascii
	if !c.Flags().Changed("ascii") {
		config.ASCII = view.ASCII || os.Getenv("TERM") == "linux"
	}
	config.NoMouse = f.noMouse
	explorer, err := tui.New(config)
	if err != nil {
		return err
	}
	if out, ok := c.OutOrStdout().(*os.File); !ok || !term.IsTerminal(out.Fd()) || os.Getenv("TERM") == "dumb" {
		return errors.New("the explorer needs a terminal; to solve and print without one, use `cglab run` with the same flags")
	}
	// A closing terminal can send SIGHUP twice, and the second must not end the program before its work is kept.
	hangUps := make(chan os.Signal, 1)
	signal.Notify(hangUps, syscall.SIGHUP)
	defer signal.Stop(hangUps)
	err = explorer.Run(c.Context())
	if err := keep(explorer, config.Typed); err != nil {
		explain(c.ErrOrStderr(), fmt.Errorf("the set-up could not be saved for --last: %w", err))
	}
	fmt.Fprint(c.OutOrStdout(), explorer.Farewell())
	return failed(err)
}

func exploreCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "cglab [FILE.toml]",
		Short: "Explore nonlinear conjugate gradient methods in the terminal",
		Long: `Conjugate gradient (CG) methods find a lowest point of a function by walking
downhill, and each step keeps a part of the last direction. cglab shows them at
work, step by step. With no command it opens the explorer.
Press ? there for help.

New to CG?      cglab lesson tour
Unknown word?   cglab explain WORD`,
		Example: `  cglab
  cglab --func six-hump --x0 8,8 --method prp+,hz,fr
  cglab --beta "mine: (g'g - m*abs(g'p))/(d'y); c = 2 - 1/(1-sigma)"
  cglab --last`,
		SuggestionsMinimumDistance: 2,
	}
	setup, screen := addSetupFlags(c), addScreenFlags(c)
	last := c.Flags().Bool("last", false, "go on from last time, with the same set-up and typed formulas")
	oneFile := c.Args
	c.Args = func(c *cobra.Command, args []string) error {
		if len(args) == 0 {
			return nil
		}
		if !files.MeantAsFile(args[0]) {
			advice := "see `cglab --help`"
			if near := c.SuggestionsFor(args[0]); len(near) > 0 {
				advice = "did you mean " + names.Or(near) + "?"
			}
			return fmt.Errorf("%q is neither a command nor a file; %s", args[0], advice)
		}
		return oneFile(c, args)
	}
	c.RunE = func(c *cobra.Command, args []string) error {
		var typed tui.Typed
		source := args
		if *last {
			if len(args) > 0 {
				return fmt.Errorf("--last and %q both give the set-up; choose one", args[0])
			}
			path, before, err := recall()
			if err != nil {
				return fmt.Errorf("--last: %w", err)
			}
			source, typed = []string{path}, before
		}
		file, _, err := setup.read(source)
		if err != nil {
			return err
		}
		if err := setup.saveFile(file); err != nil {
			return err
		}
		config := tui.Config{File: file, Path: setup.save, Typed: typed}
		if len(args) > 0 && config.Path == "" && file.Scenes == nil {
			config.Path = args[0]
		}
		return screen.open(c, config)
	}
	return c
}

func lessonCommand() *cobra.Command {
	c := &cobra.Command{
		Use:     "lesson [NAME|FILE.toml]",
		Short:   "Open a guided lesson, or the list of lessons",
		Example: "  cglab lesson tour\n  cglab lesson tour --out tour.html\n  cglab lesson jamming --print > mine.toml\n  cglab lesson mine.toml",
		Args:    cobra.MaximumNArgs(1),
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return namesOf(lessons.All(), func(l lessons.Lesson) string { return l.Name + "\t" + l.Title }), cobra.ShellCompDirectiveDefault
		},
	}
	screen := addScreenFlags(c)
	printSource := c.Flags().Bool("print", false, "print the lesson's file, so that you can copy and change it")
	out := c.Flags().String("out", "", "write the lesson to a `FILE` whose name ends in .html, as a handout to read or print")
	_ = c.MarkFlagFilename("out", "html")
	c.RunE = func(c *cobra.Command, args []string) error {
		wantsHandout := c.Flags().Changed("out")
		if wantsHandout && *printSource {
			return errors.New("--print and --out ask for different things; choose one")
		}
		if len(args) == 0 && (*printSource || wantsHandout) {
			return errors.New("--print and --out need a lesson's name; `cglab list lessons` shows them")
		}
		if len(args) == 0 {
			return screen.open(c, tui.Config{File: session.File{Setup: session.DefaultSetup(), View: session.DefaultView()}, Lessons: true})
		}
		lesson, err := lessons.Find(args[0])
		if err != nil {
			return err
		}
		if *printSource {
			_, err := io.WriteString(c.OutOrStdout(), lesson.Source)
			return failed(err)
		}
		if wantsHandout {
			if err := handout.CheckName(*out); err != nil {
				return fmt.Errorf("--out: %w", err)
			}
			return failed(handout.Save(c.Context(), *out, lesson))
		}
		return screen.open(c, tui.Config{File: lesson.File})
	}
	return c
}
