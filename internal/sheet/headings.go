package sheet

import (
	"cmp"
	"strings"

	"cglab/internal/sheet/grid"
)

// A heading is what the header says of a column: whose it is and what it measures, as far as it says either.
type heading struct{ text, method, measure string }

// headings reads the header of a table of results.
func (t *table) headings() []heading {
	list := make([]heading, max(t.upper.Extent(), t.header.Extent()))
	if t.Delimiter == "" { // no cell can have spilled, so any further columns only lack a heading
		list = make([]heading, max(len(list), t.width))
	}
	spanning := "" // a merged cell of the upper row
	for i := range list {
		top, bottom := t.upper.Cell(i).Text, t.header.Cell(i).Text
		spanning = cmp.Or(top, spanning)
		for _, r := range t.under {
			switch below := r.Cell(i).Text; {
			case roleOf(below).isLabel() && (t.upper.Cells != nil || roleOf(bottom) == methodRole) && !t.isComment(r): // pandas heads the labels in a row of their own
				top = below
			case grid.SecondsIn(strings.Trim(below, "([])")) > 0:
				bottom += " (" + strings.Trim(below, "([])") + ")"
			}
		}
		switch both := spanning + " " + bottom; {
		case roleOf(top).isLabel() && (measuresIn(bottom) == nil || top != "N"):
			list[i], spanning = heading{text: top}, ""
		case bottom == "" || spanning == "" || bottom == top || roleOf(bottom).isLabel():
			list[i], spanning = splitHeading(cmp.Or(bottom, top)), ""
		case measuresIn(spanning) != nil && measuresIn(bottom) == nil, roleOf(spanning).isCost():
			list[i] = heading{both, bottom, spanning}
		default:
			list[i] = heading{both, spanning, bottom}
		}
	}
	return list
}

// measuresIn reads a heading such as CPU, NI/NF/CPU or "iter (time)"; it returns nil for any other.
func measuresIn(head string) (found []role) {
	if r := roleOf(strings.TrimSuffix(head, ")")); r.isMeasure() {
		return []role{r}
	}
	for i, part := range partsOf(head) {
		switch r := roleOf(part); {
		case i > 0 && found[len(found)-1] == secondsRole && (grid.SecondsIn(part) > 0 || r == secondsRole): // the unit
		case r.isMeasure():
			found = append(found, r)
		case i > 0 && strings.Contains(head, "/"):
			found = append(found, detailRole)
		default:
			return nil
		}
	}
	return found
}

// splitHeading finds the method and the measure in fr_iterations, "FR (NI/NF/CPU)", "time FR" or "FR (ms)".
func splitHeading(head string) heading {
	const joints, longest = " _-.:/([\n", 120
	isMeasures := func(text string) bool { // f (NI/NF) is rather a method with its measures
		found := measuresIn(text)
		return found != nil && (found[0].isCost() || !strings.Contains(text, "("))
	}
	if roleOf(head) != unknown && !strings.HasPrefix(head, "N (") || len(head) > longest || len(measuresIn(head)) > 1 && isMeasures(head) {
		return heading{text: head, measure: head}
	}
	// Each search meets the longest measure first.
	for i := 1; i < len(head); i++ {
		if method := strings.TrimRight(head[:i], joints); strings.IndexByte(joints, head[i]) >= 0 && isMeasures(head[i+1:]) {
			return heading{head, method, head[i+1:]}
		}
	}
	for i := len(head) - 1; i > 0; i-- {
		if method := strings.Trim(head[i:], joints+")]"); strings.IndexByte(joints, head[i]) >= 0 && roleOf(head[:i]).isMeasure() {
			return heading{head, method, head[:i]}
		}
	}
	if method, seconds := timeUnitIn(head); seconds > 0 && strings.ContainsAny(head, "([") {
		return heading{head, method, "time"}
	}
	return heading{text: head}
}
