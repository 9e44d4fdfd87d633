package explore

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"cglab/internal/plot"
	"cglab/internal/report/race"
	"cglab/methods"
	"cglab/session"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/ui"
)

// bandWordings says how a step's ratio stands to the theorem's band, at lengths from the fullest down.
func bandWordings(f *ui.Frame, t *race.Track, s *session.Step, withFormula bool) [][]chart.Span {
	if s.BandVerdict == methods.NoClaim {
		return unclaimedWordings(f, t, s)
	}
	word, numbers := f.Good.Bolder().Says("✓ holds"), plot.Number(s.Ratio, 4)
	switch {
	case s.BandVerdict == methods.Violated:
		bound, sign := s.Band.High, " > "
		if s.Ratio <= s.Band.Low {
			bound, sign = s.Band.Low, " < "
		}
		if s.Ratio == bound { // a strict claim
			sign = " = "
		}
		word, numbers = f.Bad.Says("✗ violated"), "r = "+strings.Join(plot.Distinct(4, s.Ratio, bound), sign)
	case s.Band.Low == s.Band.High:
		numbers = "r = " + numbers
	default:
		numbers = strings.Replace(bandText(s.Band), "r", "r = "+numbers, 1)
	}
	formula := ""
	if withFormula {
		formula = "   r is " + race.RatioText
	}
	return [][]chart.Span{
		ui.Line(word, f.Plain.Says("  "+numbers), f.Dim.Says(formula)),
		ui.Line(word, f.Plain.Says("  "+numbers)),
		ui.Line(word, f.Plain.Says(" "+strings.ReplaceAll(numbers, "r = ", ""))),
	}
}

// bandText writes what a band asks of r.
func bandText(band methods.Band) string {
	text := "r"
	if band.Low == band.High {
		return "r = " + plot.Number(band.Low, 4)
	}
	if !math.IsInf(band.Low, 0) {
		text = plot.Number(band.Low, 4) + " ≤ " + text
	}
	if !math.IsInf(band.High, 0) {
		text += " ≤ " + plot.Number(band.High, 4)
	}
	return text
}

func unclaimedWordings(f *ui.Frame, t *race.Track, s *session.Step) [][]chart.Span {
	ratio := "r = " + ui.Num(s.Ratio)
	sign, brief := f.Plain.Says(ratio+" is downhill. "), f.Plain.Says(ratio+". ")
	if !(s.Ratio < 0) {
		sign, brief = f.Bad.Says(ratio+" is not downhill. "), f.Bad.Says(ratio+". ")
	}
	if s.Verdict != methods.NoClaim { // something else is claimed
		return [][]chart.Span{{sign, f.Dim.Says("No band is claimed for r.")}, {sign}}
	}
	reason, short := f.Warn.Says(t.Name()+" "+s.NoClaim+"."), f.Warn.Says("It "+s.NoClaim+".")
	if t.Method.Rule().Guarantee() == "" {
		short.Text = "It has no theorem."
	} else if strings.HasPrefix(s.NoClaim, "needs") {
		reason.Text = "The theorem " + s.NoClaim + "."
		short = reason
	}
	return [][]chart.Span{{sign, reason}, {brief, reason}, {brief, short}, {reason}, {short}}
}

// otherClaims lists the comparisons that are not part of the band, each with its two sides.
// If there are more than most, those that failed come first, and the last line counts the rest.
func otherClaims(f *ui.Frame, room chart.Area, in *race.Step, most int) (lines [][]chart.Span) {
	checks := slices.DeleteFunc(slices.Clone(in.Checks), func(c methods.Check) bool { return c.OnRatio })
	more := ""
	if len(checks) > most {
		slices.SortStableFunc(checks, func(a, b methods.Check) int { return cmp.Compare(b.Verdict, a.Verdict) })
		checks, more = checks[:most], fmt.Sprintf("  +%d more", len(checks)-most)
	}
	for _, c := range checks {
		lines = append(lines, room.Fitting(checkWordings(f, c)...))
	}
	if last := len(lines) - 1; more != "" {
		lines[last] = append(lines[last], f.Dim.Says(more))
	}
	return lines
}

// denials gives the relation that holds where one fails.
var denials = map[string]string{"<": "≥", "≤": ">", ">": "≤", "≥": "<", "=": "≠", "≠": "="}

func checkWordings(f *ui.Frame, c methods.Check) [][]chart.Span {
	text := strings.ReplaceAll(c.Text, "==", "=")
	claim := f.Dim.Says(text + "  ")
	if c.Verdict == methods.NoClaim {
		return [][]chart.Span{{f.Dim.Says("– "), claim, f.Warn.Says(c.WhyNot)}, {f.Dim.Says("– "), claim, f.Warn.Says("no claim")}}
	}
	mark := f.Good.Bolder().Says("✓ ")
	if c.Verdict == methods.Violated {
		mark = f.Bad.Says("✗ ")
	}
	numbers := func(digits int) chart.Span {
		sides, relation := []string{plot.Number(c.Left, digits), plot.Number(c.Right, digits)}, c.Relation
		switch {
		case c.Verdict == methods.Violated:
			sides, relation = plot.Distinct(digits, c.Left, c.Right), denials[c.Relation]
		case c.Excess > 0 && sides[0] != sides[1]:
			relation = "≈" // it holds only to rounding
		}
		return f.Plain.Says(sides[0] + " " + relation + " " + sides[1])
	}
	// Where the line must be cut, the numbers are what is kept.
	return [][]chart.Span{{mark, claim, numbers(4)}, {mark, claim, numbers(2)}, {mark, numbers(2), f.Dim.Says("  " + text)}}
}
