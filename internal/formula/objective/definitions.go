package objective

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"gonum.org/v1/gonum/mat"

	"cglab/internal/formula/syntax"
	"cglab/internal/text/textio"
)

// A formula may end in definitions, as in "…; A = [3 2; 2 6]; b = [2, -8]", so that a small problem is one text.
// They are cut from the text before it is parsed, since a list may be far longer than a formula may.

const (
	// glue is what may stand between two clauses, in plain text or in LaTeX.
	glue = `(?:[\s;,$]|\\[;,!\\ ]|\\q?quad|(?:\\text\{\s*)?\b(?:where|with|and)\b(?:\s*\})?)*`
	// label is a name, perhaps in a font, and its =.
	label      = `(?:\\\w+\{|\\)?(\pL[\pL\d_]*)\}?\s*&?=\s*`
	arrayStart = `(?:\[|\\left|\\begin\{.?matrix|(?:np\.|\\\w+\{)?(?:diag|array))`
)

var (
	nextLabel = textio.Pattern(`^` + glue + label)
	nextGlue  = textio.Pattern(`^` + glue)
	onlyGlue  = textio.Pattern(`^` + glue + `\.?` + glue + `$`)
	// After a semicolon, any label starts the definitions. After less, as in ", where A = […]", only an array's does.
	firstDefinition = textio.Pattern(`(?:^|[^\\])(;)` + glue + label + `|(,|\n|\\q?quad|(?:\\text\{\s*)?\b(?:where|with)\b\s*\}?)` + glue + label + arrayStart)

	dressing   = textio.Pattern(`\\(?:left|right|[;,!])|np\.array|np\.|\\(?:operatorname|mathrm|text)|\$`)
	transposed = textio.Pattern(`(?:\.?'|\.T|ᵀ|\^\{?\s*(?:T|\\top)\}?)$`)
	diagonal   = textio.Pattern(`(?s)^\{?diag\}?\s*[({]\s*\[?(.*?)\]?\s*[)}]$`)
	bracketed  = textio.Pattern(`(?s)^(?:\(\s*)?\[(.*)\](?:\s*\))?$|^\((.*,.*)\)$`)
	typeset    = textio.Pattern(`(?s)^\\begin\{.?matrix\}(.*)\\end\{.?matrix\}$`)
	innerList  = textio.Pattern(`\]\s*,?\s*\[`)
	rowBreak   = textio.Pattern(`([^,\s])[ \t\r]*\n\s*([^,\s])`)
)

// A shape says what the values of a definition are. The zero value is a list, as a column of data is.
type shape struct {
	rows, columns int  // of a matrix, whose values go row by row
	isDiagonal    bool // the values are only the diagonal, and then one zero for the rest
	isNumber      bool
}

func (s shape) isMatrix() bool { return s.rows > 0 }

// cutDefinitions divides src into its expression, which keeps its offsets, and the definitions before and after that.
func cutDefinitions(src string) (expression string, all []*column) {
	start := 0
	for { // what only looks like a definition, as f = [x + 1] does, starts the expression
		d, end, err := readDefinition(src, start)
		if endsClause := err == nil && (strings.HasPrefix(src[end:], ";") || strings.HasPrefix(src[end:], "\n") && !d.isNumber); !endsClause {
			break
		}
		all, start = added(all, d, src, start), end+1
	}
	end := len(src)
	if at := firstDefinition().FindStringSubmatchIndex(src[start:]); at != nil {
		end = start + max(at[2], at[6])
	}
	for at := end; !onlyGlue().MatchString(src[at:]); {
		d, next, err := readDefinition(src, at)
		if err != nil {
			panic(err)
		}
		all, at = added(all, d, src, at), next
	}
	return strings.Repeat(" ", utf8.RuneCountInString(src[:start])) + src[start:end], all
}

// added appends d, which is at that byte offset of src. Two lists of one name can still be read by position, as two columns can.
func added(all []*column, d *column, src string, at int) []*column {
	if twin := headed(all, d.heading); twin != nil && (d.shape != shape{} || twin.shape != shape{}) {
		panic(faultAt(src, at, d.heading, "%.20s is defined twice; remove one", d.heading))
	}
	return append(all, d)
}

// readDefinition reads the definition at that byte offset of src, and returns where it ends.
func readDefinition(src string, at int) (d *column, end int, err *syntax.Error) {
	match := nextLabel().FindStringSubmatchIndex(src[at:])
	if match == nil {
		return d, 0, faultAt(src, at, strings.TrimLeft(src[at:], "; "), "only numbers, lists and matrices can follow the function, as in ; A = [3 2; 2 6]; b = [2, -8]")
	}
	d = &column{heading: src[at+match[2] : at+match[3]]}
	start := at + match[1]
	end = start + valueLength(src[start:])
	value := src[start:end]
	cells, isTransposed := d.cells(value)
	if mayBeHidden := d.heading == "y" || d.heading == "z"; d.isNumber && (&parser{}).isTaken(d.heading) && !mayBeHidden {
		return d, 0, faultAt(src, at, d.heading, "%.20s already has a meaning; give this number another name. The start and n are set outside the formula", d.heading)
	}
	for i, row := range cells {
		if len(row) != len(cells[0]) {
			return d, 0, faultAt(src, start, value, "the rows of %.20s differ in length: row 1 has %s, but row %d has %d", d.heading, entries(len(cells[0])), i+1, len(row))
		}
		for _, cell := range row {
			v, ok := readNumber(cell)
			if !ok && d.isNumber {
				return d, 0, faultAt(src, start, value, "the value of %.20s cannot be read; write a number, a list such as [2, -8], or a matrix such as [3 2; 2 6] or diag(1, 9)", d.heading)
			} else if !ok {
				return d, 0, faultAt(src, start, cell, "entry %d of %.20s is %.20q, which is not a finite number; write the entries as in [1, 2.5, 4] or [3 2; 2 6]",
					len(d.values)+1, d.heading, strings.TrimSpace(cell))
			}
			d.values = append(d.values, v)
		}
	}
	if d.isDiagonal {
		d.values = append(d.values, 0)
	} else if isTransposed && d.isMatrix() {
		d.values = mat.DenseCopyOf(mat.NewDense(d.rows, d.columns, d.values).T()).RawMatrix().Data
		d.rows, d.columns = d.columns, d.rows
	}
	return d, end, nil
}

// valueLength returns how far the value that s starts with goes: to a separator, or the next label, outside all brackets.
func valueLength(s string) int {
	open, tried := 0, 0 // a stretch of glue is tried once, or a long one would take quadratic time
	for i, r := range s {
		switch {
		case strings.ContainsRune("([{", r) || strings.HasPrefix(s[i:], `\begin`):
			open++
		case strings.ContainsRune(")]}", r) || strings.HasPrefix(s[i:], `\end`):
			open--
		case open > 0:
		case strings.ContainsRune(";,\n", r):
			return i
		case i < tried || !strings.ContainsRune(` \.$`, r):
		case onlyGlue().MatchString(s[i:]) || nextLabel().MatchString(s[i:]):
			return i
		default:
			tried = i + len(nextGlue().FindString(s[i:]))
		}
	}
	return len(s)
}

// cells sets the shape from a value as it is typed, and returns the texts of its entries, row by row.
func (s *shape) cells(value string) (cells [][]string, isTransposed bool) {
	value = strings.TrimSpace(dressing().ReplaceAllString(value, ""))
	bare := strings.TrimSpace(transposed().ReplaceAllString(value, ""))
	isNested := false
	if m := diagonal().FindStringSubmatch(bare); m != nil {
		cells = [][]string{splitRow(m[1])}
		*s = shape{rows: len(cells[0]), columns: len(cells[0]), isDiagonal: true}
		return cells, false
	} else if m := typeset().FindStringSubmatch(bare); m != nil {
		for row := range strings.SplitSeq(strings.TrimSuffix(strings.TrimSpace(m[1]), `\\`), `\\`) {
			cells = append(cells, strings.Split(row, "&"))
		}
	} else if m := bracketed().FindStringSubmatch(bare); m != nil {
		inner := strings.TrimSpace(m[1] + m[2])
		if isNested = strings.HasPrefix(inner, "[") && strings.HasSuffix(inner, "]"); isNested {
			inner = innerList().ReplaceAllString(inner[1:len(inner)-1], ";")
		} else if !strings.Contains(inner, ";") {
			inner = rowBreak().ReplaceAllString(strings.ReplaceAll(inner, "\n", " \n "), "$1;$2")
		}
		for row := range strings.SplitSeq(strings.TrimSuffix(inner, ";"), ";") {
			cells = append(cells, splitRow(row))
		}
	} else {
		s.isNumber = true
		return [][]string{{value}}, false
	}
	if len(cells[0]) > 1 && (len(cells) > 1 || isNested) {
		s.rows, s.columns = len(cells), len(cells[0])
	}
	return cells, bare != value
}

// splitRow parts entries at commas, or at blanks if there are none.
func splitRow(row string) []string {
	if strings.Contains(row, ",") || strings.TrimSpace(row) == "" {
		return strings.Split(row, ",")
	}
	return strings.Fields(row)
}

// readNumber reads an entry, which may be a formula of numbers such as 1/3.
func readNumber(text string) (float64, bool) {
	if v, err := strconv.ParseFloat(strings.ReplaceAll(strings.TrimSpace(text), "−", "-"), 64); err == nil {
		return v, math.Abs(v) <= math.MaxFloat64
	}
	s, err := ParseStart(text)
	if err != nil || !s.IsNumber() {
		return 0, false
	}
	v := constantValue(s.term(), 0)
	return v, math.Abs(v) <= math.MaxFloat64
}

// faultAt blames the first such part after that byte offset of src, less the blanks around it.
func faultAt(src string, offset int, part, format string, args ...any) *syntax.Error {
	part = strings.TrimSpace(part)
	if found := strings.Index(src[offset:], part); found >= 0 {
		offset += found
	} else {
		part = ""
	}
	pos := utf8.RuneCountInString(src[:offset])
	return syntax.Place{Pos: pos, End: pos + utf8.RuneCountInString(part)}.Errorf(format, args...)
}

func entries(count int) string {
	if count == 1 {
		return "1 entry"
	}
	return strconv.Itoa(count) + " entries"
}

// unusedWarning names the first definition that nothing uses, or returns "".
func unusedWarning(definitions []*column) string {
	for _, d := range definitions {
		switch {
		case d.isUsed:
		case d.heading == "x" || SameName(d.heading, "x0"):
			return "Nothing in the formula uses " + d.heading + ". The start is set outside the formula, as with --x0."
		default:
			return "Nothing in the formula uses " + syntax.Shorten(d.heading) + "."
		}
	}
	return ""
}

// withDefinitions writes the definitions after a formula, so that they read back.
func withDefinitions(formula string, definitions []*column) string {
	clauses := []string{formula}
	for _, d := range definitions {
		clauses = append(clauses, d.heading+" = "+d.text())
	}
	return strings.Join(clauses, "; ")
}

func (c *column) text() string {
	var rows []string
	for values := range slices.Chunk(c.values, cmp.Or(c.columns, len(c.values))) {
		items := make([]string, len(values))
		for i, v := range values {
			items[i] = textio.Shortest(v)
		}
		rows = append(rows, strings.Join(items, ", "))
	}
	switch {
	case c.isNumber:
		return rows[0]
	case c.isDiagonal:
		return "diag(" + rows[0] + ")"
	case c.isMatrix():
		return "[[" + strings.Join(rows, "], [") + "]]"
	}
	return "[" + rows[0] + "]"
}
