package theme

import (
	"io"
	"os"
	"regexp"
	"strings"

	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/term"
	"github.com/muesli/termenv"
)

// Colours is how many a terminal can show.
type Colours uint8

// The kinds of terminal, from the poorest.
const (
	NoColours Colours = iota
	Colours16
	Colours256
	TrueColours
)

var monochrome = regexp.MustCompile(`^(dumb|vt\d+.*|.*-(m|mono))$`)

// TerminalColours reads the environment. A terminal of unknown name is taken to have 16.
func TerminalColours() Colours {
	// Left to itself, termenv takes CI=1 to mean that there is no terminal.
	output, name := termenv.NewOutput(os.Stdout, termenv.WithTTY(true)), os.Getenv("TERM")
	if output.EnvNoColor() || monochrome.MatchString(name) {
		return NoColours
	}
	// termenv knows when tmux passes true colour on; colorprofile knows more names, and reads terminfo.
	byTermenv := map[termenv.Profile]Colours{termenv.ANSI: Colours16, termenv.ANSI256: Colours256, termenv.TrueColor: TrueColours}
	byProfile := map[colorprofile.Profile]Colours{colorprofile.ANSI: Colours16, colorprofile.ANSI256: Colours256, colorprofile.TrueColor: TrueColours}
	if name == "screen" || name == "tmux" {
		return max(Colours16, byTermenv[output.ColorProfile()]) // their own entries promise no more
	}
	return max(byTermenv[output.ColorProfile()], byProfile[colorprofile.Env(os.Environ())], byProfile[colorprofile.Terminfo(name)])
}

// LightByEnvironment reads COLORFGBG, which some terminals set to "foreground;background".
func LightByEnvironment() bool {
	value := os.Getenv("COLORFGBG")
	return strings.HasSuffix(value, ";7") || strings.HasSuffix(value, ";15")
}

// For returns the roles for text that is printed to w; unless that is a terminal, they change nothing.
// They keep to the terminal's own dark red, green and yellow, which show on any background, so it need not be asked.
func For(w io.Writer) Roles {
	if file, ok := w.(term.File); !ok || !term.IsTerminal(file.Fd()) {
		return New(NoColours, false)
	}
	return New(min(TerminalColours(), Colours16), false)
}
