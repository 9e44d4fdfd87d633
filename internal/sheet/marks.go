package sheet

import (
	"fmt"
	"slices"
	"strings"

	"cglab/internal/sheet/grid"
	"cglab/internal/text/textio"
)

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
	`not(?:solved|converged|descent)|noconvergence|stalled|unbounded|badstart|fail.*|.*failed|max(?:it|eval|time).*)$`)

func isFailureWord(c grid.Cell) bool {
	if limit, ok := strings.CutSuffix(c.Text, "+"); ok || c.Kind != grid.Text || textio.IsDigit(c.Text[0]) {
		return ok && grid.Parse(limit).IsFigure()
	}
	return strings.IndexAny(c.Text, ">≥＞⩾∞×✗✘") == 0 || failureForm().MatchString(fold(c.Text))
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

// isCost reports whether a cell is a figure, a failure, or several of them.
func isCost(c grid.Cell) bool {
	if c.IsFigure() || c.Kind == grid.Error || isFailure(c) {
		return true
	}
	if !strings.ContainsAny(c.Text, "/(") {
		return false
	}
	first := grid.Parse(partsOf(c.Text)[0])
	return first.IsFigure() || isFailure(first) && strings.Contains(c.Text, "/")
}

// spellings counts how the numbers of a column are written, to find its decimal mark.
type spellings [grid.CommaOrGroup + 1]int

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

// partsThousands reports whether a spelling that has two readings means thousands, under a decimal mark.
func partsThousands(s grid.Spelling, mark role) bool {
	return s == grid.PointOrGroup && mark == decimalComma || s == grid.CommaOrGroup && mark == decimalPoint
}

func twoReadings(c grid.Cell, column string) error {
	return fmt.Errorf("%s could be %s or %s; give %s or %s", textio.Quote(c.Text), textio.Shortest(grid.Grouped(c.Value)), textio.Shortest(c.Value),
		flag(column, decimalPoint), flag(column, decimalComma))
}
