package explore

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/NimbleMarkets/ntcharts/canvas"
	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"

	"cglab/tui/internal/drive"
	"cglab/tui/internal/ui"
)

// BenchmarkFrame draws the whole Explore screen at 140×40 in true colour, at the end of three
// runs of 10,000 steps, and with eight methods.
// The baseline is ntcharts rendering one coloured canvas of that size.
func BenchmarkFrame(b *testing.B) {
	b.Run("cglab", func(b *testing.B) {
		d := open(b, 140, 40, "x0", "200,200", "method", "sd,prp,rmil", "search", "armijo", "tol", "0")
		d.Press("end")
		for _, t := range d.Shown.race.Tracks {
			if t.Result.Iterations != 10_000 {
				b.Fatalf("%s took %d steps", t.Method.Name(), t.Result.Iterations)
			}
		}
		for b.Loop() {
			d.Window.View()
		}
	})
	for name, keys := range map[string][]string{"eight methods": {"end"}, "eight small maps": {"end", "a", "a"}, "eight, enlarged": {"end", "z"}} {
		b.Run(name, func(b *testing.B) {
			d := open(b, 140, 40, "method", eightMethods).Press(keys...)
			for b.Loop() {
				d.Window.View()
			}
		})
	}
	b.Run("ntcharts", func(b *testing.B) {
		renderer := lipgloss.NewRenderer(nil)
		renderer.SetColorProfile(termenv.TrueColor)
		c := canvas.New(140, 40)
		c.Fill(canvas.NewCellWithStyle('▀', renderer.NewStyle().Foreground(lipgloss.Color("#3d5878")).Background(lipgloss.Color("#090c14"))))
		for b.Loop() {
			c.View()
		}
	})
}

// settle runs a message and all the work that follows from it, drawing after each message as Bubble Tea does.
func settle(m *ui.Window, msg tea.Msg) {
	if batch, ok := msg.(tea.BatchMsg); ok {
		for _, cmd := range batch {
			settle(m, cmd())
		}
		return
	}
	_, cmd := m.Update(msg)
	m.View()
	if cmd != nil {
		settle(m, cmd())
	}
}

// BenchmarkSigmaChange goes from the key to the finished picture at 140×40: three runs, their panels and the map.
func BenchmarkSigmaChange(b *testing.B) {
	d := open(b, 140, 40).Press("end")
	keys := []tea.KeyMsg{drive.Key("S"), drive.Key("s")}
	for i := 0; b.Loop(); i++ {
		settle(d.Window, keys[i%2])
	}
}

// BenchmarkKeyOverData goes from a change of σ to the next frame, on a fit to a million rows. The work
// that the key asks for is left undone, as it would be in the background. The baseline is one value of f.
func BenchmarkKeyOverData(b *testing.B) {
	const rows = 1_000_000
	table := []byte("t,y\n")
	for i := range rows {
		table = fmt.Appendf(table, "%d,%d\n", i%10, 2*(i%10)+i%3)
	}
	path := filepath.Join(b.TempDir(), "data.csv")
	if err := os.WriteFile(path, table, 0o600); err != nil {
		b.Fatal(err)
	}
	defer func(budgets []time.Duration) { reliefBudgets = budgets }(reliefBudgets)
	reliefBudgets = reliefBudgets[:1] // the driver would wait for every refinement of the map
	d := open(b, 140, 40, "data", path, "func", "sum(i=1..rows, (y[i] - x1 - x2*t[i])^2)/rows", "method", "fr")
	d.Sees("f ≈")
	b.Run("key", func(b *testing.B) {
		keys := []tea.KeyMsg{drive.Key("S"), drive.Key("s")}
		for i := 0; b.Loop(); i++ {
			d.Window.Update(keys[i%2])
			d.Window.View()
		}
	})
	b.Run("one value of f", func(b *testing.B) {
		f, err := d.Shown.scene().Height()
		for err == nil && b.Loop() {
			f(1, 1)
		}
	})
}
