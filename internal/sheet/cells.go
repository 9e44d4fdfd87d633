package sheet

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"cglab/internal/sheet/grid"
	"cglab/internal/text/textio"
)

func isDate(c grid.Cell) bool { return c.Kind == grid.Date }

func isWhole(c grid.Cell) bool { return c.Kind == grid.Number && c.Value == math.Trunc(c.Value) }

// isGap spots what programs and people write where a value is missing. Na is sodium.
func isGap(c grid.Cell) bool {
	switch c.Text {
	case "NA", "na", "N/A", "n/a", "n.a.", "#N/A", "NaN", "nan", "NAN", "-nan", "null", "NULL", "None", "missing", "n.d.", "ND", "?", ".":
		return true
	}
	return c.Kind == grid.Text && !strings.ContainsFunc(c.Text, func(r rune) bool { return !textio.IsDash(r) && !strings.ContainsRune("*†/ ", r) })
}

// isNoValue spots the marks that stand where a run has no figure to print.
func isNoValue(c grid.Cell) bool {
	return !c.IsFigure() && (isGap(c) && c.Text != "?" && c.Text != "missing" || slices.Contains([]string{"nan", "na", "null", "none"}, fold(c.Text)))
}

var failureForm = textio.Pattern(`^(?:[fx]|inf(?:inity)?|nc|dn[fc]|div(?:erged|ergent)?|overflow|timeout|error|un(?:solved|successful)|` +
	`(?:did)?not(?:solved|converged?|descent)|noconvergence|stalled|unbounded|badstart|fail.*|.*failed|max(?:it|f?ev|fun|time).*)$`)

func isFailureWord(c grid.Cell) bool {
	if limit, ok := strings.CutSuffix(c.Text, "+"); ok || c.Kind != grid.Text || textio.IsDigit(c.Text[0]) {
		return ok && grid.Parse(limit).IsFigure()
	}
	return strings.IndexAny(c.Text, ">≥＞⩾∞×✗✘❌") == 0 || failureForm().MatchString(fold(c.Text))
}

// isFailure reports whether a cell marks a failed run.
func isFailure(c grid.Cell) bool { return isNoValue(c) || isFailureWord(c) }

// partsOf cuts a cell or a heading such as 47/18/93, 10 (0.5) or NI/NF.
func partsOf(text string) []string {
	parts := strings.Split(strings.Replace(strings.TrimSuffix(text, ")"), "(", "/", 1), "/")
	for i, part := range parts {
		parts[i] = textio.Trim(part)
	}
	return parts
}

// hasParts spots a cell such as 47/18/93 or F/F/F.
func hasParts(c grid.Cell) bool {
	if c.Kind == grid.Error || !strings.ContainsAny(c.Text, "/(") {
		return false
	}
	lead := grid.Parse(partsOf(c.Text)[0])
	return lead.IsFigure() || isFailure(lead) && strings.Contains(c.Text, "/")
}

// isCost reports whether a cell is a figure, a failure, or several of them.
func isCost(c grid.Cell) bool {
	return c.IsFigure() || c.Kind == grid.Error || isFailure(c) || hasParts(c)
}

// misfit says why a cell is no number, where its type shows that.
func misfit(c grid.Cell) error {
	switch {
	case c.Kind == grid.Date:
		return fmt.Errorf("%s is a date; if a spreadsheet made it from a number, type the number again", textio.Quote(c.Text))
	case c.Kind == grid.Error && c.Text[0] == '=':
		return fmt.Errorf("the formula %s has no saved value; open the workbook in a spreadsheet program, and save it", textio.Quote(c.Text))
	case c.Kind == grid.Error:
		return fmt.Errorf("%s is a spreadsheet's error; mend its formula", textio.Quote(c.Text))
	}
	return nil
}

// spellings counts how some numbers are written, to find their decimal mark.
type spellings [grid.CommaOrGroup + 1]int

func spellingsOf(columns ...*column) (s spellings) {
	for _, c := range columns {
		for _, cell := range c.cells {
			s[cell.Spelling]++
		}
	}
	return s
}

// shown is the decimal mark that the numbers give away, if they agree.
func (s spellings) shown() role {
	switch points, commas := s[grid.Point] > 0, s[grid.Comma] > 0; {
	case points && !commas:
		return decimalPoint
	case commas && !points:
		return decimalComma
	}
	return unknown
}

// usualMark is the ordinary reading of 1.234 or 1,234 where no other number settles it, or unknown if there is none.
// A count is whole, a measurement is as its delimiter suggests, and a bare cost may be either.
func usualMark(s grid.Spelling, kind role, delimiter string) role {
	isCount := kind.isCount() || kind == sizeRole
	switch {
	case delimiter == ";" && kind == costRole:
		return unknown
	case s == grid.PointOrGroup && !isCount:
		return decimalPoint
	case s == grid.CommaOrGroup && (isCount || delimiter == "," || delimiter == "" && kind == costRole):
		return decimalPoint
	case delimiter == ";":
		return decimalComma
	}
	return unknown
}

// valueOf reads a figure of a column. If it has two readings and the column shows no mark, it says which it took.
func (t *table) valueOf(c *column, cell grid.Cell) (float64, error) {
	if cell.Spelling < grid.PointOrGroup {
		return cell.Value, nil
	}
	mark, v, grouped := cmp.Or(c.mark, c.likelyMark, usualMark(cell.Spelling, c.role, t.Delimiter)), cell.Value, grid.Grouped(cell.Value)
	if mark == unknown {
		return 0, fmt.Errorf("%s could be %s or %s; give %s or %s", textio.Quote(cell.Text), textio.Shortest(grouped), textio.Shortest(v),
			flag(c.name, decimalPoint), flag(c.name, decimalComma))
	}
	if (cell.Spelling == grid.PointOrGroup) == (mark == decimalComma) {
		v = grouped
	}
	// Decimals after a point are what programs write, and those after a comma are no surprise beside others.
	isPlain := v == cell.Value && (mark == decimalPoint || mark == c.likelyMark)
	if c.mark == unknown && !isPlain {
		c.mark = mark
		t.note("In the column %s of %s, %s is read as %s; if that is wrong, give %s.", textio.Excerpt(c.name), t.name, cell.Text, textio.Shortest(v),
			flag(c.name, map[role]role{decimalPoint: decimalComma, decimalComma: decimalPoint}[mark]))
	}
	return v, nil
}
