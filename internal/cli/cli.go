// Package cli is the command line: its commands, flags and exit statuses.
package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/mattn/go-runewidth"
	"github.com/spf13/cobra"

	"cglab/internal/formula/syntax"
	"cglab/internal/text/files"
	"cglab/internal/text/names"
	"cglab/internal/text/textio"
	"cglab/session"
)

// Exit statuses.
const (
	exitDone        = 0
	exitFailed      = 1 // a method did not converge, or a file could not be written
	exitBadInput    = 2
	exitInterrupted = 130
)

// failure is an error that is not the input's fault. With no cause, it has nothing more to say.
type failure struct{ cause error }

func (f failure) Error() string { return fmt.Sprint(f.cause) }
func (f failure) Unwrap() error { return f.cause }

func failed(err error) error {
	if err == nil {
		return nil
	}
	return failure{err}
}

// Main runs a command line and returns its exit status.
func Main(args []string, stdout, stderr io.Writer) int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	context.AfterFunc(ctx, stop) // a second signal kills at once
	return execute(ctx, args, stdout, stderr)
}

func execute(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	root := exploreCommand()
	root.AddCommand(runCommand(), listCommand(), compareCommand(), sweepCommand(), huntCommand(), reproduceCommand(), profileCommand(), lessonCommand(), explainCommand())
	root.Version, root.SilenceErrors, root.SilenceUsage = version(), true, true
	root.SetHelpFunc(showHelp)
	root.SetFlagErrorFunc(func(c *cobra.Command, err error) error {
		return fmt.Errorf("%w; see `%s --help`", err, c.CommandPath())
	})
	root.SetArgs(append([]string{}, args...))
	root.SetOut(stdout)
	root.SetErr(stderr)

	defer files.Begin(ctx)()
	err := root.ExecuteContext(ctx)
	showNotes(stderr)
	f, isFailure := errors.AsType[failure](err)
	switch {
	case err == nil:
		return exitDone
	case errors.Is(err, context.Canceled):
		fmt.Fprintln(stderr, "cglab: interrupted")
		return exitInterrupted
	case !isFailure || errors.Is(err, files.ErrInUse):
		explain(stderr, err)
		return exitBadInput
	case f.cause != nil:
		explain(stderr, err)
	}
	return exitFailed
}

// showHelp prints a command's help, with the flags' texts wrapped to the terminal.
func showHelp(c *cobra.Command, _ []string) {
	out, flags := c.OutOrStdout(), c.LocalFlags()
	usage := strings.Replace(c.UsageString(), strings.TrimSpace(flags.FlagUsages()), strings.TrimSpace(flags.FlagUsagesWrapped(widthOf(out))), 1)
	fmt.Fprintf(out, "%s\n\n%s", strings.TrimSpace(cmp.Or(c.Long, c.Short)), usage)
}

// showNotes prints what has been noted of the files so far, in one write, which a closing pipe cannot come between.
func showNotes(w io.Writer) {
	if notes := files.TakeNotes(); notes != nil {
		fmt.Fprintf(w, "cglab: %s\n", strings.Join(notes, "\ncglab: "))
	}
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

// explain prints an error and, for a mistake in a formula, a caret under it.
func explain(w io.Writer, err error) {
	for line := range strings.SplitSeq(err.Error(), "\n") {
		fmt.Fprintln(w, "cglab:", textio.Clean(line))
	}
	formula, isFormula := errors.AsType[*session.FormulaError](err)
	mistake, hasPlace := errors.AsType[*syntax.Error](err)
	if !isFormula || !hasPlace {
		return
	}
	const around = 36
	text := []rune(formula.Text)
	part := func(from, to int) string {
		return textio.Clean(string(text[max(0, min(from, len(text))):min(to, len(text))]))
	}
	end := min(max(mistake.End, mistake.Pos), mistake.Pos+around)
	before, wrong := part(mistake.Pos-around, mistake.Pos), part(mistake.Pos, end)
	fmt.Fprintf(w, "  %s%s%s\n  %s%s\n", before, wrong, part(end, end+around),
		strings.Repeat(" ", runewidth.StringWidth(before)), strings.Repeat("^", max(1, runewidth.StringWidth(wrong))))
}

// oneArgument accepts exactly one argument, and says what it should be.
func oneArgument(what string) cobra.PositionalArgs {
	return func(c *cobra.Command, args []string) error {
		if len(args) != 1 {
			return fmt.Errorf("%s takes %s, but it was given %s", c.CommandPath(), what, names.Counted(len(args), "argument"))
		}
		return nil
	}
}

// offer completes a flag from a list that is made only when a shell asks for it.
func offer(c *cobra.Command, flag string, choices func() []string, directive cobra.ShellCompDirective) {
	_ = c.RegisterFlagCompletionFunc(flag, func(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
		// In a list, complete the name after the last comma.
		done := typed[:strings.LastIndex(typed, ",")+1]
		var offers []string
		for _, choice := range choices() {
			offers = append(offers, done+choice)
		}
		return offers, directive
	})
}

func offerWords(c *cobra.Command, flag string, words ...string) {
	offer(c, flag, func() []string { return words }, cobra.ShellCompDirectiveNoFileComp)
}

func namesOf[T any](entries []T, name func(T) string) []string {
	list := make([]string, len(entries))
	for i, e := range entries {
		list[i] = name(e)
	}
	return list
}
