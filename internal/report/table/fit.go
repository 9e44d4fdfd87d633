package table

import (
	"math"
	"slices"
	"strings"

	"cglab/internal/text/textio"
)

// Lengths here are in ems of Computer Modern. They hold for an article at 10, 11 or 12 pt.

// A typeSize is a size of type with the room that it leaves on a page.
type typeSize struct {
	command string
	padding float64 // on each side of a column
	width   float64
	lines   int
}

var typeSizes = []typeSize{{"", 0.6, 32.5, 36}, {`\small`, 0.45, 35.3, 38}, {`\footnotesize`, 0.35, 38.5, 43}}

// lastResort is used only where it keeps the columns together.
var lastResort = typeSize{`\scriptsize`, 0.25, 42.2, 54}

// A fittedColumn has a width, past which its cells wrap.
type fittedColumn struct {
	index   int
	numeric bool
	width   float64
	least   float64
}

// A columnGroup is the columns of one tabular.
type columnGroup []fittedColumn

// widthWithin is the group's width if no column that can wrap is wider than limit.
func (g columnGroup) widthWithin(limit, padding float64) (sum float64) {
	for _, c := range g {
		sum += max(c.least, min(c.width, limit)) + 2*padding
	}
	return sum
}

// fit chooses the largest type in which the table fits, or else wraps and splits it in the smallest.
func (t Table) fit(cells [][]string) (typeSize, []columnGroup) {
	const narrowest = 7 // text in a narrower column is hard to read
	all := make(columnGroup, len(t.Columns))
	for col := range all {
		c := fittedColumn{index: col, numeric: t.isNumeric(col)}
		for _, row := range cells {
			width := typesetWidth(latexCell(row[col]))
			c.width = max(c.width, width)
			if width > c.least {
				c.least = max(c.least, min(width, narrowest), widestOf(breakable(row[col])))
			}
		}
		c.least = min(c.least, c.width)
		all[col] = c
	}
	for _, size := range typeSizes {
		if all.widthWithin(math.Inf(1), size.padding) <= size.width {
			return size, []columnGroup{all}
		}
	}
	size := typeSizes[len(typeSizes)-1]
	if all.widthWithin(0, size.padding) > size.width && all.widthWithin(0, lastResort.padding) <= lastResort.width {
		size = lastResort
	}
	groups := []columnGroup{{all[0]}}
	for _, c := range all[1:] {
		last := len(groups) - 1
		groups[last] = append(groups[last], c)
		if n := len(groups[last]); n > 2 && groups[last].widthWithin(0, size.padding) > size.width {
			groups = append(groups[:last], groups[last][:n-1], columnGroup{all[0], c}) // the first column says whose row it is
		}
	}
	for _, g := range groups {
		limit := size.width
		for limit > 0 && g.widthWithin(limit, size.padding) > size.width {
			limit -= 0.1
		}
		for i, c := range g {
			g[i].width = max(c.least, min(c.width, limit))
		}
	}
	return size, groups
}

// breakable cuts text into pieces of LaTeX, each ending where a line may: at a space, or within a long formula.
func breakable(text string) (words []string) {
	const longWord, piece = 16, 6
	for word := range strings.SplitAfterSeq(text, " ") {
		runes := []rune(word)
		if len(runes) <= longWord {
			words = append(words, escape(word))
			continue
		}
		for len(runes) > longWord/2 {
			cut := piece + max(0, slices.IndexFunc(runes[piece:min(len(runes), longWord-4)], func(r rune) bool { return strings.ContainsRune("+-*/:,=(", r) }))
			words = append(words, escape(string(runes[:cut]))+`\allowbreak{}`)
			runes = runes[cut:]
		}
		words = append(words, escape(string(runes)))
	}
	return words
}

func widestOf(words []string) (widest float64) {
	for _, word := range words {
		widest = max(widest, typesetWidth(strings.TrimSpace(word)))
	}
	return widest
}

func linesTaken(words []string, width float64) int {
	lines, used := 1, 0.0
	for _, word := range words {
		if used > 0 && used+typesetWidth(strings.TrimSpace(word)) > width {
			lines, used = lines+1, 0
		}
		used += typesetWidth(word)
	}
	return lines
}

var latexToken = textio.Pattern(`\\[a-zA-Z]+|\\.|.`)

// typesetWidth estimates the width of what escape has written, erring on the wide side.
func typesetWidth(latex string) (width float64) {
	if strings.Trim(latex, "0123456789") == "" {
		return 0.5 * float64(len(latex))
	}
	inMath := false
	for _, token := range latexToken().FindAllString(latex, -1) {
		switch {
		case token == "$":
			inMath = !inMath
		case token == `\allowbreak`, strings.Contains("{}^_", token):
		case slices.Contains([]string{`\times`, `\le`, `\ge`, `\ne`, `\approx`, `\to`, `\ldots`, `\cdots`, `\sum`, `\prod`, `\infty`}, token):
			width += 1.25
		case inMath && strings.Contains("-<>+", token), len(token) > 1:
			width += 0.78
		case strings.Contains("iljf.,:;'![]`", token):
			width += 0.3
		case strings.Contains(" rts()-I", token):
			width += 0.39
		case strings.Contains("0123456789aceogz*/", token):
			width += 0.5
		case strings.Contains("mMW", token):
			width += 0.95
		case token >= "a" && token <= "z" && token != "w":
			width += 0.56
		default:
			width += 0.78
		}
	}
	return width
}
