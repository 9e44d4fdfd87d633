package table

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"cglab/internal/textio"
)

// LaTeX writes a tabular that needs no package. The title and the notes become comments.
func (t Table) LaTeX(w io.Writer) error {
	out := bufio.NewWriter(w)
	if t.Title != "" {
		fmt.Fprintf(out, "%% %s\n", textio.Clean(t.Title))
	}
	if len(t.Columns) > 0 {
		t.tabular(out)
	}
	for _, note := range t.Notes {
		fmt.Fprintf(out, "%% %s\n", textio.Clean(note))
	}
	return out.Flush()
}

func (t Table) tabular(out *bufio.Writer) {
	alignment := []byte(strings.Repeat("l", len(t.Columns)))
	for col := range alignment {
		if t.isNumeric(col) {
			alignment[col] = 'r'
		}
	}
	fmt.Fprintf(out, "\\begin{tabular}{%s}\n\\hline\n", alignment)
	lines := t.grid(latexCell)
	t.align(lines)
	for i, cells := range lines {
		fmt.Fprintf(out, "%s \\\\\n", strings.Join(cells, " & "))
		if i == 0 || i == len(lines)-1 {
			fmt.Fprintln(out, `\hline`)
		}
	}
	fmt.Fprintln(out, `\end{tabular}`)
}

func latexCell(text string) string {
	switch text = strings.TrimSpace(text); text {
	case "inf":
		return `$\infty$`
	case "-inf":
		return `$-\infty$`
	}
	cell := escape(text)
	if strings.HasPrefix(cell, "[") || strings.HasPrefix(cell, "*") { // or the \\ before it would take it as an option
		return "{}" + cell
	}
	return cell
}
