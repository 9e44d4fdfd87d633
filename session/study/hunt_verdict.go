package study

import (
	"fmt"
	"slices"
	"strings"

	"cglab/internal/text/names"
	"cglab/methods"
	"cglab/search"
	"cglab/session"
)

// covered names the conditions that the hunt's steps meet.
func (h *Hunt) covered() string {
	o := &h.target.Options
	text := o.Search.Name
	switch curvature := o.Search.Curvature; {
	case curvature == search.Zero, o.Search.Unconditional():
		text += " searches"
	case curvature == search.AnySlope:
		text += fmt.Sprintf(" with δ = %g", o.Delta)
	default:
		text += fmt.Sprintf(" with δ = %g and σ = %g", o.Delta, o.Sigma)
	}
	if o.Restart != (methods.Restart{}) {
		text += ", restarting by " + o.Restart.String()
	}
	return text
}

// notCovered lists what the claims speak of beyond the hunt's conditions.
func (h *Hunt) notCovered() (rest []string) {
	m, o := h.target.Method, h.target.Options
	// A hypothesis that still holds when a number is moved a little speaks of other values of it too.
	allowsOthers := func(number *float64) bool {
		given := *number
		defer func() { *number = given }()
		return slices.ContainsFunc([]float64{0.999, 1.001}, func(factor float64) bool {
			*number = given * factor
			return session.Unmet(m, o) == ""
		})
	}
	widest := [...]search.Curvature{methods.WolfeSteps: search.Weak, methods.StrongWolfeSteps: search.Strong, methods.ExactSteps: search.Zero}
	assumed := m.Rule().Assumes()
	if assumed == methods.AnySteps || o.Search.Curvature != widest[assumed] {
		rest = append(rest, "other searches")
	}
	switch usesSigma := o.Search.Curvature == search.Weak || o.Search.Curvature == search.Strong || o.Search.Curvature == search.Stated; {
	case usesSigma && allowsOthers(&o.Sigma):
		rest = append(rest, "other values of σ")
	case o.Search.Curvature != search.Zero && allowsOthers(&o.Delta):
		rest = append(rest, "other values of δ")
	}
	if o.Restart != (methods.Restart{}) {
		rest = append(rest, "runs without restarts")
	}
	return rest
}

// Finding gives the verdict in a sentence or two, with what it covers.
func (r *HuntResult) Finding() string {
	runs := names.Counted(r.Tried, "run") + " under " + r.Covered
	switch {
	case r.Verdict == Refuted:
		return fmt.Sprintf("Refuted at step %d: %s.", r.Worst.Step, breach(r.Worst.Check))
	case r.Verdict == Unclaimed && r.Tried == 0:
		return fmt.Sprintf("The method %s. Nothing was hunted.", r.WhyNot)
	case r.Verdict == Unclaimed && r.Worst == nil:
		return fmt.Sprintf("The rule %s. No direction could be judged in %s.", r.WhyNot, runs)
	case r.Verdict == Unclaimed && r.Worst.Ratio > 0:
		return fmt.Sprintf("The rule %s. It can turn uphill: one of %s reached r = %.4g.", r.WhyNot, runs, r.Worst.Ratio)
	case r.Verdict == Unclaimed:
		return fmt.Sprintf("The rule %s. It never turned uphill in %s. The highest r was %.4g.", r.WhyNot, runs, r.Worst.Ratio)
	case r.NotCovered != nil:
		return fmt.Sprintf("Not refuted, but not proved, in %s. The claim is wider: the hunt did not try %s.", runs, names.Or(r.NotCovered))
	}
	return fmt.Sprintf("Not refuted, but not proved, in %s.", runs)
}

// Summary is the Finding, followed by how near each claim came to failing.
func (r *HuntResult) Summary() string {
	sentences := []string{r.Finding()}
	for _, e := range r.Nearest {
		switch c := e.Check; {
		case c.Relation == "=" || c.Excess > 0:
			sentences = append(sentences, fmt.Sprintf("In every run, %s held to within rounding.", claimText(c)))
		case c.OnRatio:
			sentences = append(sentences, fmt.Sprintf("The closest run reached r = %.5g; the limit is %.5g.", c.Left, c.Right))
		default:
			sentences = append(sentences, fmt.Sprintf("For %s, the closest run had %.5g on the left and %.5g on the right.", claimText(c), c.Left, c.Right))
		}
	}
	return strings.Join(slices.Compact(sentences), " ")
}

func claimText(c methods.Check) string { return strings.ReplaceAll(c.Text, "==", "=") }

// breach says how a check failed.
func breach(c methods.Check) string {
	left, right := distinct(c.Left, c.Right), distinct(c.Right, c.Left)
	if c.OnRatio {
		return fmt.Sprintf("r is %s, but the claim is r %s %s", left, c.Relation, right)
	}
	return fmt.Sprintf("the claim is %s, but its left side is %s and its right side is %s", claimText(c), left, right)
}

// distinct writes v with enough digits to tell it from other.
func distinct(v, other float64) string {
	digits := 4
	for digits < 15 && v != other && fmt.Sprintf("%.*g", digits, v) == fmt.Sprintf("%.*g", digits, other) {
		digits++
	}
	return fmt.Sprintf("%.*g", digits, v)
}
