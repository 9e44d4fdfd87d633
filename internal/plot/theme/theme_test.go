package theme

import (
	"runtime"
	"strings"
	"testing"
)

func TestColoursByEnvironment(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows tells by its version")
	}
	for _, c := range []struct {
		env         string
		least, most Colours
	}{
		{"TERM=screen", Colours16, Colours16},
		{"TERM=tmux", Colours16, Colours16},
		{"TERM=foot", Colours16, TrueColours},
		{"TERM=rxvt-unicode", Colours16, Colours16},
		{"TERM=putty", Colours16, Colours16},
		{"TERM=st", Colours16, TrueColours},
		{"TERM=never-heard-of", Colours16, Colours16},
		{"TERM=xterm-256color CI=1", Colours256, Colours256},
		{"TERM=tmux-256color TERM_PROGRAM=tmux COLORTERM=truecolor", TrueColours, TrueColours},
		{"TERM=foot NO_COLOR=yes", NoColours, NoColours},
		{"TERM=vt100", NoColours, NoColours},
		{"TERM=xterm-mono", NoColours, NoColours},
	} {
		for setting := range strings.FieldsSeq("COLORTERM= TERM_PROGRAM= NO_COLOR= CLICOLOR= CLICOLOR_FORCE= CI= " + c.env) {
			name, value, _ := strings.Cut(setting, "=")
			t.Setenv(name, value)
		}
		if got := TerminalColours(); got < c.least || got > c.most {
			t.Errorf("%s gives %d, want %d to %d", c.env, got, c.least, c.most)
		}
	}
}

func TestOnlyATerminalGetsColour(t *testing.T) {
	if got := For(&strings.Builder{}).Bad.Render("stalled"); got != "stalled" {
		t.Errorf("a pipe gets %q", got)
	}
	if got := New(Colours16, false).Good.Render("holds"); got != "\x1b[32mholds\x1b[0m" {
		t.Errorf("a terminal gets %q", got)
	}
}
