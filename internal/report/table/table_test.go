package table

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"github.com/xuri/excelize/v2"

	"cglab/internal/plot/theme"
)

var sample = Table{
	Title:   "Runs on\nbooth",
	Columns: []Column{{Key: "method"}, {Key: "iterations", Head: "k"}, {Key: "gnorm", Head: "‖g‖", Format: "%.1e"}, {Key: "ok"}},
	Rows: [][]any{
		{"共役", 12, 1.2345e-7, true},
		{"=a\x1b[0m", "Fail", math.Inf(1), false},
		{"[β]", 1000, nil},
	},
	Notes: []string{"σ = 0.1"},
}

func printed(t *testing.T, print func(io.Writer) error) string {
	t.Helper()
	var b strings.Builder
	if err := print(&b); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func wantPrinted(t *testing.T, print func(io.Writer) error, want string) {
	t.Helper()
	if got := printed(t, print); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestText(t *testing.T) {
	wantPrinted(t, sample.Text, `Runs on booth

method        k      ‖g‖  ok
─────────  ────  ───────  ───
共役         12  1.2e-07  yes
=a\x1b[0m  Fail      inf  no
[β]        1000

σ = 0.1
`)
	wantPrinted(t, Table{}.Text, "")
}

func TestCSV(t *testing.T) {
	wantPrinted(t, sample.CSV, `method,iterations,gnorm,ok
共役,12,1.2345e-07,true
'=a\x1b[0m,Fail,,false
[β],1000,,
`)
}

func TestGuard(t *testing.T) {
	for _, text := range []string{"", "a=b", "-1.2 1", "-1e-4", "+3", "-1,2"} {
		if got := guard(text); got != text {
			t.Errorf("guard(%q) = %q", text, got)
		}
	}
	for _, text := range []string{"=1", " =1", "-x^2", "+A1", "@sum", "-1+2", "-inf", "'a"} {
		if got := guard(text); got != "'"+text {
			t.Errorf("guard(%q) = %q", text, got)
		}
	}
}

func TestLaTeX(t *testing.T) {
	table := Table{
		Title: "A\ntitle", Columns: []Column{{Key: "a_b"}, {Key: "v"}}, Notes: []string{"note"},
		Rows: [][]any{{"[x]", 1.2e-7}, {"*", math.Inf(-1)}},
	}
	wantPrinted(t, table.LaTeX, `% A title
\noindent\begin{tabular}{lr}
\hline
a\_b  &                  v \\
\hline
{}[x] & $1.2\times10^{-7}$ \\
{}*   &          $-\infty$ \\
\hline
\end{tabular}
% note
`)
}

func TestEscape(t *testing.T) {
	for text, want := range map[string]string{
		"White & Holst 5% #2": `White \& Holst 5\% \#2`,
		`\input{x}^~`:         `\textbackslash{}input\{x\}\textasciicircum{}\textasciitilde{}`,
		"gᵀd/‖g‖² ≤ −½":       `g${}^{T}$d/$\|$g$\|^{2}$ $\le$ $-\frac{1}{2}$`,
		"βₖ₋₁²":               `$\beta_{k-1}{}^{2}$`,
		"δ = 1e-04, 2.5e+10":  `$\delta$ = $10^{-4}$, $2.5\times10^{10}$`,
		"qf-1 x0=-1.2 1":      `qf-1 x0=$-1.2$ 1`,
		">1000 --by":          `$>$1000 -{}-by`,
		"Ribière Moré í 中":    "Ribi\\`{e}re Mor\\'{e} \\'{\\i} [U+4E2D]",
	} {
		if got := escape(text); got != want {
			t.Errorf("escape(%q) = %s, want %s", text, got, want)
		}
	}
}

func TestLaTeXCompilesAndFitsThePage(t *testing.T) {
	if _, err := exec.LookPath("pdflatex"); err != nil {
		t.Skip("pdflatex is not installed")
	}
	table := Table{Columns: sample.Columns, Rows: append([][]any{{"àéîõüāăżåőčạç", "1e-4²₀′°²"}}, sample.Rows...)}
	for _, spellings := range []map[rune]string{textSpellings, mathSpellings} {
		for r := range spellings {
			table.Rows = append(table.Rows, []any{string(r) + "a", "α" + string(r) + "²" + string(r)})
		}
	}
	wide := Table{Warning: "Stopped & partial", Columns: []Column{{Key: "problem"}}}
	for col := range 14 {
		wide.Columns = append(wide.Columns, Column{Key: fmt.Sprint("MW evals ", col), Format: "%.8g"})
	}
	for row := range 120 {
		cells := []any{strings.Repeat("Extended WOOD ", row%4) + strings.Repeat("100*(y-x^2)^2+", row%7)}
		for col := range 14 {
			cells = append(cells, -math.Pow(7, float64(col*row%40-20)))
		}
		wide.Rows = append(wide.Rows, cells)
	}
	dir := t.TempDir()
	document := "\\documentclass[12pt]{article}\n\\begin{document}\n" + printed(t, table.LaTeX) + "\n" + printed(t, wide.LaTeX) + "\\end{document}\n"
	if err := os.WriteFile(filepath.Join(dir, "t.tex"), []byte(document), 0o600); err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command("pdflatex", "-draftmode", "-halt-on-error", "t.tex")
	cmd.Dir = dir
	if out, err := cmd.CombinedOutput(); err != nil || strings.Contains(string(out), "Overfull") {
		t.Errorf("%v\n%.2000s", err, out)
	}
}

func TestColoursKeepTheColumnsAligned(t *testing.T) {
	table := sample
	table.Tone = func(key, text string) Tone {
		return map[string]Tone{"iterations Fail": Bad, "ok yes": Good}[key+" "+text]
	}
	roles := theme.New(theme.Colours16, false)
	got := printed(t, func(w io.Writer) error { return table.text(w, roles) })
	if !strings.Contains(got, roles.Bad.Render("Fail")) || !strings.Contains(got, "\x1b[32myes") || ansi.Strip(got) != printed(t, table.Text) {
		t.Errorf("got %q", got)
	}
}

func TestWorkbook(t *testing.T) {
	summary := Table{Title: "A < B", Warning: "Stopped.", Columns: []Column{{Key: "k", Head: "‖g‖"}}, Rows: [][]any{{"_x0041_"}}}
	data := printed(t, func(w io.Writer) error { return Workbook(w, sample, []Table{summary}) })
	book, err := excelize.OpenReader(strings.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{
		"results": `[[method iterations gnorm ok] [共役 12 1.2345e-07 1] [=a\x1b[0m Fail  0] [[β] 1000]]`,
		"summary": "[[A < B] [Stopped.] [‖g‖] [_x0041_]]",
	} {
		if rows, err := book.GetRows(name, excelize.Options{RawCellValue: true}); fmt.Sprint(rows) != want {
			t.Errorf("%s: got %v, %v", name, rows, err)
		}
	}
	if kind, _ := book.GetCellType("results", "B2"); kind != excelize.CellTypeUnset && kind != excelize.CellTypeNumber {
		t.Errorf("a count is stored as type %d", kind)
	}
	long := Table{Columns: sample.Columns, Rows: [][]any{{strings.Repeat("1 ", 20_000)}}}
	if err := Workbook(io.Discard, long, nil); err == nil || !strings.Contains(err.Error(), ".csv") {
		t.Errorf("a cell that is too long gave %v", err)
	}
}

func TestAWorkbookStoresEveryDigit(t *testing.T) {
	data := Table{Columns: make([]Column, 10_000), Rows: [][]any{{"\u202e1"}, nil}}
	for i := range data.Columns {
		data.Rows[1] = append(data.Rows[1], math.Pow(-1.07, float64(i-5000)))
	}
	book, err := excelize.OpenReader(strings.NewReader(printed(t, func(w io.Writer) error { return Workbook(w, data, nil) })))
	if err != nil {
		t.Fatal(err)
	}
	rows, _ := book.GetRows("results", excelize.Options{RawCellValue: true})
	for i, want := range data.Rows[1] {
		if rows[2][i] != fmt.Sprint(want) {
			t.Fatalf("%v is stored as %q", want, rows[2][i])
		}
	}
	for place, want := range map[string]excelize.CellType{"A2": excelize.CellTypeInlineString, "A3": excelize.CellTypeUnset} {
		if kind, _ := book.GetCellType("results", place); kind != want {
			t.Errorf("%s is stored as type %d", place, kind)
		}
	}
}

func TestCell(t *testing.T) {
	table := Table{Columns: []Column{{Key: "v"}}, Rows: [][]any{{1.0 / 3}, {math.Copysign(0, -1)}, {math.NaN()}, {}}}
	for row, want := range []string{"0.3333", "0", "NaN", "", ""} {
		if got := table.Cell(row, 0); got != want {
			t.Errorf("row %d: got %q, want %q", row, got, want)
		}
	}
}

func TestWriteErrorsAreReported(t *testing.T) {
	r, w := io.Pipe()
	r.Close()
	for _, print := range []func(io.Writer) error{sample.Text, sample.CSV, sample.LaTeX} {
		if err := print(w); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("got %v", err)
		}
	}
}
