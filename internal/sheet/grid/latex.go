package grid

import (
	"slices"
	"strconv"
	"strings"

	"cglab/internal/text/textio"
)

var (
	latexComment = textio.Pattern(`(?m)(^|[^\\]|\\\\)%.*`)
	latexBegin   = textio.Pattern(`\\begin\{(tabular[*xy]?|longtable|xltabular|supertabular|tblr|array)\}`)
	latexRow     = textio.Pattern(`(?m)&.*\\\\\s*(?:\\[a-z]+\s*)?$`)
	latexCommand = textio.Pattern(`^\\(?:[a-zA-Z]+\*?|(?s:.))`)
)

func isLaTeX(text string) bool {
	return strings.Contains(text, `\\`) && (latexBegin().MatchString(text) || latexRow().MatchString(text))
}

// cutLaTeX returns each tabular, or the whole text if it holds only rows. A table that runs on
// over several tabulars under the same header is one.
func cutLaTeX(text string) []Cut {
	s := latexScanner{rest: latexComment().ReplaceAllString(text, "$1"), line: 1}
	if !latexBegin().MatchString(s.rest) {
		return []Cut{{Rows: slices.Values(s.rows())}}
	}
	var tables [][]Row
	for {
		at := latexBegin().FindStringIndex(s.rest)
		if at == nil {
			break
		}
		before := s.take(at[0])
		s.take(at[1] - at[0])
		rows := s.tabular()
		last := len(tables) - 1
		isNew := strings.Contains(before, `\caption`) || strings.Contains(before, `\end{table`) || strings.Contains(before, "\n\n\n")
		switch {
		case len(rows) == 0:
		case last >= 0 && slices.Equal(rows[0].Filled(), tables[last][0].Filled()) &&
			(!isNew && !repeatsFirstRow(tables[last], rows) || strings.Contains(strings.ToLower(before), "continued")):
			tables[last] = append(tables[last], rows...)
		default:
			tables = append(tables, rows)
		}
	}
	cuts := make([]Cut, len(tables))
	for i, rows := range tables {
		cuts[i] = Cut{Part: strconv.Itoa(i + 1), Rows: slices.Values(rows)}
	}
	return cuts
}

// repeatsFirstRow spots a second table on the same problems, such as times after iterations.
func repeatsFirstRow(a, b []Row) bool {
	return len(a) > 1 && len(b) > 1 && a[1].Cell(0) == b[1].Cell(0)
}

type latexScanner struct {
	rest string
	line int
	down int // how many rows the last \multirow spans
}

func (s *latexScanner) take(n int) string {
	text := s.rest[:n]
	s.rest, s.line = s.rest[n:], s.line+strings.Count(text, "\n")
	return text
}

// group takes what stands in the given pair of brackets, if they come next.
func (s *latexScanner) group(pair string) string {
	start := len(s.rest) - len(strings.TrimLeft(s.rest, " "))
	if !strings.HasPrefix(s.rest[start:], pair[:1]) {
		return ""
	}
	for i, depth := start, 0; i < len(s.rest); i++ {
		switch s.rest[i] {
		case '\\':
			i++
		case pair[0]:
			depth++
		case pair[1]:
			if depth--; depth == 0 {
				return s.take(i + 1)[start+1 : i]
			}
		}
	}
	return s.take(len(s.rest))
}

// skip drops n arguments in braces, and the optional ones among them.
func (s *latexScanner) skip(n int) {
	for range n {
		s.group("[]")
		s.group("{}")
	}
}

// tabular reads what follows \begin{tabular}, up to its \end.
func (s *latexScanner) tabular() []Row {
	s.group("[]")
	if first := s.group("{}"); strings.Contains(first, "width") || first != "" && textio.IsDigit(first[0]) {
		s.skip(1) // that was the width, or columns such as p{0.3\textwidth}, which nothing follows on the line
	}
	return s.rows()
}

func (s *latexScanner) rows() []Row {
	var rows []Row
	var row Row
	var merged [][3]int // column, top row and span
	for s.rest != "" {
		s.take(len(s.rest) - len(strings.TrimLeft(s.rest, " \t\n")))
		text, span, end := s.cell()
		if row.Line == 0 && text != "" {
			row.Line = s.line
		}
		if s.down > 1 {
			merged, s.down = append(merged, [3]int{len(row.Cells), len(rows), s.down}), 0
		}
		row.Cells = append(append(row.Cells, Parse(text)), make([]Cell, span-1)...)
		if end == "&" {
			continue
		}
		if span > 2 && span == len(row.Cells) && text != "" { // a title across the table
			row.Cells = []Cell{Parse("# " + text)}
		}
		if !isEmpty(row) {
			rows = append(rows, row)
		}
		row = Row{}
		if end == `\end` {
			break
		}
	}
	for _, m := range merged {
		fillDown(rows, m[0], m[1], m[2])
	}
	return rows
}

// cell reads the text up to the next &, \\ or \end, and says which of them it met. Inside braces,
// or a tabular that stacks its lines, those only part words. Formulas keep their commands and braces.
func (s *latexScanner) cell() (text string, span int, end string) {
	var b strings.Builder
	var closers []string // what each open group leaves at its end
	span = 1
	for s.rest != "" && end == "" {
		name := s.take(max(1, len(latexCommand().FindString(s.rest))))
		switch name {
		case "&", `\\`, `\tabularnewline`:
			if name != "&" && !strings.HasPrefix(s.rest, " ") {
				s.group("[]")
			}
			if b.WriteByte(' '); len(closers) == 0 {
				end = name
			}
		case `\begin`:
			s.skip(2)
			closers = append(closers, " ")
		case "{":
			closer := ""
			if formulaEnd().MatchString(b.String()[max(0, b.Len()-80):]) {
				b.WriteString(name)
				closer = "}"
			}
			closers = append(closers, closer)
		case "}", `\end`:
			if name == `\end` {
				s.skip(1)
			}
			if last := len(closers) - 1; last >= 0 {
				b.WriteString(closers[last])
				closers = closers[:last]
			} else if name == `\end` {
				end = name
			}
		case `\multicolumn`:
			span = s.span()
		case `\multirow`:
			s.down = s.span()
		default:
			b.WriteString(s.spell(name))
		}
	}
	return strings.Join(strings.Fields(raisedPlus.Replace(b.String())), " "), span, end
}

// formulaEnd matches text after which braces have a meaning.
var formulaEnd = textio.Pattern(`(?:[\^_]|\\sqrt(?:\[[^\]]*\])?|\\(?:(?:arc)?(?:sin|cos|tan)h?|exp|log|ln|abs)|frac(?:\{.*\})?)$`)

var raisedPlus = strings.NewReplacer("^{+}", "+", "^+", "+") // PRP⁺

// span reads how many cells are merged, and drops the argument that says how to set them.
func (s *latexScanner) span() int {
	const most = 100
	s.group("[]")
	n, _ := strconv.Atoi(strings.TrimSpace(s.group("{}")))
	if strings.HasPrefix(s.rest, "*") {
		s.take(1)
	} else {
		s.skip(1)
	}
	return min(max(n, 1), most)
}

// spell returns the plain text of a character or command.
func (s *latexScanner) spell(name string) string {
	if text, ok := latexSpellings[name]; ok {
		return text
	}
	if n, ok := latexDropped[name]; ok {
		s.skip(n)
		return ""
	}
	switch name {
	case `\cmidrule`:
		s.group("[]")
		s.group("()")
		s.skip(1)
		return ""
	case `\toprule`, `\midrule`, `\bottomrule`, `\addlinespace`, `\makecell`, `\shortstack`:
		s.group("[]")
		return ""
	}
	if len(name) > 2 && strings.HasPrefix(s.rest, "{") && !formulaEnd().MatchString(name) { // \textbf, \underline, \num, or the author's own \best
		return ""
	}
	return name
}

var latexSpellings = map[string]string{
	"$": "", `\(`: "", `\)`: "", "~": " ", `\,`: " ", `\;`: " ", `\ `: " ", `\!`: "", `\quad`: " ", `\newline`: " ", `\-`: "",
	`\&`: "&", `\%`: "%", `\#`: "#", `\_`: "_", `\$`: "$", `\{`: "{", `\}`: "}", `\|`: "‖", `\textasciicircum`: "^",
	`\times`: "×", `\cdot`: "·", `\pm`: "±", `\infty`: "∞", `\ge`: "≥", `\geq`: "≥", `\textgreater`: ">", `\ast`: "*",
	`\dagger`: "†", `\dag`: "†", `\textendash`: "–", `\textemdash`: "—", `\checkmark`: "✓", `\dots`: "…", `\ldots`: "…", `\cdots`: "…",
}

// latexDropped has the commands that print nothing, with how many arguments go with them.
var latexDropped = map[string]int{
	`\hline`: 0, `\endhead`: 0, `\endfirsthead`: 0, `\endfoot`: 0, `\endlastfoot`: 0, `\centering`: 0, `\raggedright`: 0, `\raggedleft`: 0,
	`\arraybackslash`: 0, `\bf`: 0, `\bfseries`: 0, `\it`: 0, `\itshape`: 0, `\em`: 0, `\rm`: 0, `\tt`: 0, `\sc`: 0, `\boldmath`: 0,
	`\small`: 0, `\footnotesize`: 0, `\scriptsize`: 0, `\tiny`: 0, `\left`: 0, `\right`: 0, `\displaystyle`: 0, `\strut`: 0, `\allowbreak`: 0,
	`\cline`: 1, `\hhline`: 1, `\noalign`: 1, `\caption`: 1, `\caption*`: 1, `\label`: 1, `\cite`: 1, `\citep`: 1, `\footnote`: 1, `\tnote`: 1,
	`\color`: 1, `\textcolor`: 1, `\cellcolor`: 1, `\rowcolor`: 1, `\phantom`: 1, `\hphantom`: 1, `\hspace`: 1, `\vspace`: 1,
	`\rotatebox`: 1, `\parbox`: 1, `\rule`: 2, `\specialrule`: 3,
}
