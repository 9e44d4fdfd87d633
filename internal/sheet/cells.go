package sheet

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"cglab/internal/text/textio"
)

// number reads a cell roughly, to judge its column by. A costReader reads it with care.
func number(cell string) (float64, bool) {
	if v, ok := textio.PlainNumber(cell); ok || !strings.ContainsFunc(cell, unicode.IsNumber) {
		return v, ok
	}
	v, err := textio.NumberWith(withoutSpread(cell), textio.PointMark)
	return v, err == nil
}

// withoutSpread keeps the 10 of 10 ± 2.
func withoutSpread(cell string) string {
	if mean, _, ok := strings.Cut(cell, "±"); ok && mean != "" {
		return textio.Trim(mean)
	}
	return cell
}

func isNumeral(cell string) bool {
	_, ok := number(cell)
	return ok
}

// partsOf cuts a cell or a heading such as 47/18/93, 10 (0.5) or NI/NF.
func partsOf(cell string) []string {
	parts := strings.Split(strings.Replace(strings.TrimSuffix(cell, ")"), "(", "/", 1), "/")
	for i, part := range parts {
		parts[i] = textio.Trim(part)
	}
	return parts
}

// isFigure reports whether a cell is a cost, a failure, or several of them.
func isFigure(cell string) bool {
	if isNumeral(cell) || isFailure(cell) {
		return true
	}
	first := partsOf(cell)[0]
	return isNumeral(strings.TrimSuffix(first, "s")) || isFailure(first)
}

// isFailure reports whether a cell marks a failed run.
func isFailure(cell string) bool { return isNoValue(cell) || isFailureWord(cell) }

// isNoValue spots the marks that stand where there is no figure to print.
func isNoValue(cell string) bool {
	if cell == "" || textio.IsDigit(cell[0]) {
		return false
	}
	return !strings.ContainsFunc(cell, func(r rune) bool { return !textio.IsDash(r) && !strings.ContainsRune("*†/ ", r) }) ||
		slices.Contains([]string{"nan", "na", "null", "none"}, fold(cell))
}

var failureForm = textio.Pattern(`^(?:[fx]|inf(?:inity)?|nc|dn[fc]|div(?:erged|ergent)?|overflow|timeout|error|un(?:solved|successful)|` +
	`not(?:solved|converged|descent)|noconvergence|stalled|unbounded|badstart|fail.*|.*failed|max(?:it|eval|time).*)$`)

func isFailureWord(cell string) bool {
	if limit, ok := strings.CutSuffix(cell, "+"); ok || cell == "" || textio.IsDigit(cell[0]) {
		return ok && isNumeral(limit)
	}
	return strings.IndexAny(cell, ">≥＞⩾∞×✗✘") == 0 || failureForm().MatchString(fold(cell))
}

// isSpreadsheetError spots #N/A, #DIV/0! and their kin: a lost value, which must not pass for a comment.
func isSpreadsheetError(s string) bool {
	return slices.ContainsFunc([]string{"#N/A", "#DIV/0!", "#VALUE!", "#NUM!", "#REF!", "#NAME?", "#NULL!"},
		func(name string) bool { return strings.HasPrefix(s, name) })
}

var (
	successForm = textio.Pattern(`^(?:optimizationterminated|solve)?(?:converge(?:d|nce)|solved|succe(?:ss|ssful|ssfully|eded)|ok|optimal|firstorder|pass(?:ed)?)$`)
	// A word also ends at an underscore or a capital, as in ABNORMAL_TERMINATION and LinAlgError.
	troubleForm = textio.Pattern(`\p{Ll}Error|(?i:fail|diverg|exceed|(?:\b|_)(?:max(?:imum)?|limit|not|no.convergence|abnormal|error)(?:\b|_))`)
	mixedForm   = textio.Pattern(`(?i)converged|succe|solved|\b(?:no|not|without).(?:error|fail)`) // trouble, perhaps overcome
)

// readOutcome reads a cell of a column with the given role. Yes and no need a heading that says what they answer.
func readOutcome(cell string, r role) (solved, known bool) {
	word, code := fold(cell), strings.TrimSuffix(cell, ".0")
	yes := slices.Contains([]string{"true", "yes", "t", "y"}, word) || code == "1" && r != statusRole
	no := slices.Contains([]string{"false", "no", "n"}, word) || code == "0" && r != statusRole || word == "f" && r == failedRole
	switch {
	case yes || no:
		return yes != (r == failedRole), r.isOutcome()
	case isNoValue(cell):
		return false, r.is(statusRole, solvedRole)
	case isSuccess(cell):
		return true, r != failedRole
	}
	return false, isFailureWord(cell) || isTrouble(cell) && !mixedForm().MatchString(cell)
}

// isSuccess allows a reason after a colon.
func isSuccess(cell string) bool {
	verdict, reason, _ := strings.Cut(cell, ":")
	return cell == "✓" || successForm().MatchString(fold(verdict)) && (reason == "" || !soundsLikeOutcome(textio.Trim(reason)))
}

func isTrouble(cell string) bool { return !isNumeral(cell) && troubleForm().MatchString(cell) }

// soundsLikeOutcome spots the words, the answers and the codes that often say how a run ended.
func soundsLikeOutcome(cell string) bool {
	v, isNumber := number(cell)
	_, known := readOutcome(cell, solvedRole)
	return known || isTrouble(cell) || isNumber && v < 0 && isWhole(cell)
}

// A costReader reads the costs of one file, whose other cells may settle what 1,234 and 1.234 mean.
type costReader struct {
	delimiter string
	mark      textio.DecimalMark
}

func (c costReader) read(cell string, kind role) (float64, error) {
	if cell == "" {
		return 0, errors.New("the cost is blank; give a number, or F for a failure")
	}
	cell = withoutSpread(cell)
	if figure, ok := strings.CutSuffix(cell, "s"); ok && kind == secondsRole && !strings.HasSuffix(figure, "m") {
		cell = textio.Trim(figure)
	}
	mark := c.mark
	if text := textio.ASCIINumber(cell); mark == textio.UnknownMark && textio.HasTwoReadings(text) {
		comma := strings.Contains(text, ",")
		switch {
		case comma && (kind.isCount() || (c.delimiter == "," || c.delimiter == "") && kind != secondsRole):
		case !comma && !kind.isCount() && (c.delimiter != ";" || kind == secondsRole):
		default:
			return 0, fmt.Errorf("%s %w", textio.Quote(cell), textio.TwoReadings(text))
		}
		mark = textio.PointMark
	}
	v, err := textio.NumberWith(cell, mark)
	switch {
	case errors.Is(err, textio.ErrNotNumber), strings.Contains(cell, "/"):
		return 0, fmt.Errorf("%s is neither a cost nor a failure; give a number, or F for a failure", textio.Quote(cell))
	case v < 0:
		return 0, fmt.Errorf("the cost %s is negative; give 0 or more, or F for a failure", textio.Quote(cell))
	}
	return v, err
}
