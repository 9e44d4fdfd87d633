package cli

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/term"
	"github.com/spf13/cobra"

	"cglab/internal/lessons/glossary"
	"cglab/internal/plot/theme"
)

func explainCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "explain [WORD]",
		Short: "Explain a word, symbol, panel, method or function",
		Long:  "Explain a word in a few plain sentences. With no word, list all the words.",
		Example: `  cglab explain conjugate gradient
  cglab explain beta
  cglab explain fr
  cglab explain map`,
		DisableFlagParsing:    true, // -g and --sigma are words too
		DisableFlagsInUseLine: true,
		ValidArgsFunction:     completeWord,
		RunE: func(c *cobra.Command, args []string) error {
			if slices.Contains(args, "--help") || slices.Contains(args, "-h") {
				return c.Help()
			}
			args = slices.DeleteFunc(args, func(arg string) bool { return arg == "--" })
			out, word := c.OutOrStdout(), strings.TrimSpace(strings.Join(args, " "))
			text := ""
			if word == "" {
				text = wordList(theme.For(out), widthOf(out))
			} else {
				entries, err := glossary.Find(word)
				if err != nil {
					return err
				}
				text = strings.Join(namesOf(entries, func(e glossary.Entry) string { return entryText(e, theme.For(out), widthOf(out)) }), "\n")
			}
			_, err := io.WriteString(out, text)
			return failed(err)
		},
	}
}

// completeWord offers the next word of each name that begins with the words typed so far.
func completeWord(_ *cobra.Command, typed []string, _ string) (offers []string, _ cobra.ShellCompDirective) {
	for _, e := range glossary.All() {
		for _, name := range append([]string{e.Name}, e.Aliases...) {
			words := strings.Fields(strings.ToLower(name))
			if len(words) > len(typed) && slices.EqualFunc(words[:len(typed)], typed, strings.EqualFold) && isShellWord(words[len(typed)]) {
				offers = append(offers, words[len(typed)])
			}
		}
	}
	slices.Sort(offers)
	return slices.Compact(offers), cobra.ShellCompDirectiveNoFileComp
}

func isShellWord(word string) bool {
	return strings.Trim(word, "abcdefghijklmnopqrstuvwxyz0123456789+-_") == ""
}

// widthOf returns how long a line of text should be. Very long lines are hard to read, however wide the terminal.
func widthOf(w io.Writer) int {
	const narrowest, usual, widest = 24, 80, 100
	if file, ok := w.(*os.File); ok {
		if width, _, err := term.GetSize(file.Fd()); err == nil && width > 0 {
			return max(narrowest, min(width, widest))
		}
	}
	return usual
}

// wrap breaks text at spaces, and begins each line with the margin. A flag, a number such as 1e-6, and the two sides of a sign stay together.
func wrap(text, margin string, width int) string {
	const noBreakHyphen, noBreakSpace = "\u2011", "\u00a0"
	text = strings.ReplaceAll(text, "-", noBreakHyphen)
	for _, sign := range []string{"=", "<", ">", "≤", "≥", "−"} {
		text = strings.ReplaceAll(text, " "+sign+" ", noBreakSpace+sign+noBreakSpace)
	}
	text = ansi.Wrap(text, width-len(margin), "")
	return margin + strings.NewReplacer(noBreakHyphen, "-", noBreakSpace, " ", "\n", "\n"+margin).Replace(text) + "\n"
}

func entryText(e glossary.Entry, roles theme.Roles, width int) string {
	const margin = "  "
	text, afterFormula := roles.Accent.Bold(true).Render(e.Name)+"\n", false
	for _, paragraph := range e.Text {
		formula, isFormula := strings.CutPrefix(paragraph, glossary.Indent)
		if !isFormula || !afterFormula {
			text += "\n"
		}
		if isFormula {
			text += wrap(formula, margin+glossary.Indent, width)
		} else {
			text += wrap(paragraph, margin, width)
		}
		afterFormula = isFormula
	}
	if e.See != nil {
		text += "\n" + wrap("See also: "+strings.Join(e.See, ", ")+".", margin, width)
	}
	return text
}

func wordList(roles theme.Roles, width int) string {
	const nameWidth = 24
	var text strings.Builder
	topic, margin := "", strings.Repeat(" ", nameWidth)
	isNarrow := width < 2*nameWidth
	if isNarrow {
		margin = glossary.Indent
	}
	for _, e := range glossary.All() {
		if e.Topic != topic {
			topic = e.Topic
			fmt.Fprintf(&text, "%s\n", roles.Accent.Bold(true).Render(topic))
		}
		if isNarrow || len(e.Name) > nameWidth-3 {
			fmt.Fprintf(&text, "  %s\n%s", e.Name, wrap(e.Summary(), margin, width))
		} else {
			fmt.Fprintf(&text, "  %-*s %s", nameWidth-3, e.Name, wrap(e.Summary(), margin, width)[nameWidth:])
		}
	}
	return text.String() + "\n" + wrap("To read more, name a word. Start with `cglab explain conjugate gradient`.", "", width)
}
