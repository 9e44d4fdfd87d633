package table

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"cglab/internal/text/textio"
)

// LaTeX writes tabulars that need no package and fit the page of an article. A wide table gets smaller type,
// then wrapped text, and last a tabular for each group of columns. A long one gets a tabular for each page.
// The title and the notes become comments.
func (t Table) LaTeX(w io.Writer) error {
	out := bufio.NewWriter(w)
	if t.Title != "" {
		fmt.Fprintf(out, "%% %s\n", textio.Clean(t.Title))
	}
	if t.Warning != "" {
		fmt.Fprintf(out, "\\noindent\\textbf{%s}\\par\\smallskip\n", escape(textio.Clean(t.Warning)))
	}
	if len(t.Columns) > 0 {
		t.tabulars(out)
	}
	for _, note := range t.Notes {
		fmt.Fprintf(out, "%% %s\n", textio.Clean(note))
	}
	return out.Flush()
}

func (t Table) tabulars(out *bufio.Writer) {
	cells := t.grid(strings.TrimSpace)
	size, groups := t.fit(cells)
	if size.command != "" {
		fmt.Fprintf(out, "{%s\\setlength{\\tabcolsep}{%gem}\n", size.command, size.padding)
	}
	gap := ""
	for _, group := range groups {
		lines, heights := group.typeset(cells)
		for from := 1; from < len(lines) || from == 1; {
			to, height := from, heights[0]
			for to < len(lines) && (to == from || height+heights[to] <= size.lines) {
				height += heights[to]
				to++
			}
			fmt.Fprint(out, gap)
			group.tabular(out, slices.Concat(lines[:1], lines[from:to]))
			from, gap = max(to, 2), "\\par\\bigskip\n"
		}
	}
	if size.command != "" {
		fmt.Fprintln(out, `\par}`)
	}
}

// typeset returns the group's cells in LaTeX, and how many lines each row takes.
func (g columnGroup) typeset(cells [][]string) (lines [][]string, heights []int) {
	for _, row := range cells {
		line, height := make([]string, len(g)), 1
		for i, c := range g {
			line[i] = latexCell(row[c.index])
			if typesetWidth(line[i]) > c.width {
				words := breakable(row[c.index])
				line[i] = fmt.Sprintf(`\parbox[t]{%.1fem}{\raggedright %s\strut}`, c.width, strings.Join(words, ""))
				height = max(height, linesTaken(words, c.width))
			}
		}
		lines, heights = append(lines, line), append(heights, height)
	}
	return lines, heights
}

func (g columnGroup) tabular(out *bufio.Writer, lines [][]string) {
	alignment := ""
	for _, c := range g {
		alignment += map[bool]string{false: "l", true: "r"}[c.numeric]
	}
	fmt.Fprintf(out, "\\noindent\\begin{tabular}{%s}\n\\hline\n", alignment)
	lines[0] = slices.Clone(lines[0])
	align(lines, func(col int) bool { return g[col].numeric })
	for i, cells := range lines {
		fmt.Fprintf(out, "%s \\\\\n", strings.Join(cells, " & "))
		if i == 0 || i == len(lines)-1 {
			fmt.Fprintln(out, `\hline`)
		}
	}
	fmt.Fprintln(out, `\end{tabular}`)
}

func latexCell(text string) string {
	switch text {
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
