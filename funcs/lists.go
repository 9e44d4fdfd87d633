package funcs

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"cglab/internal/formula/objective"
	"cglab/internal/formula/syntax"
)

// A formula may end in lists of numbers, as in "…; y = [0.14, 0.18]", so that a small fit is one text.
var listClause = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\s*(\pL[\pL\d_]*)\s*=\s*\[([^\[\]]*)\]\s*$`)
})

// cutLists divides a formula into its expression and its lists.
// What has no [ after its first semicolon is left whole, for the parser to judge.
func cutLists(formula string) (expression string, lists []objective.Column, err error) {
	expression, clauses, _ := strings.Cut(formula, ";")
	if !strings.Contains(clauses, "[") {
		return formula, nil, nil
	}
	offset := len(expression) + 1
	for clause := range strings.SplitSeq(clauses, ";") {
		if strings.TrimSpace(clause) != "" {
			list, err := readList(formula, offset, clause)
			if err != nil {
				return "", nil, err
			}
			lists = append(lists, list)
		}
		offset += len(clause) + 1
	}
	return expression, lists, nil
}

// readList reads the clause that is at that byte offset of formula.
func readList(formula string, offset int, clause string) (objective.Column, error) {
	match := listClause().FindStringSubmatchIndex(clause)
	if match == nil {
		return objective.Column{}, faultAt(formula, offset, clause, "only lists of numbers can follow an objective, as in ; y = [1, 2.5, 4]")
	}
	list := objective.Column{Heading: clause[match[2]:match[3]]}
	offset += match[4]
	for item := range strings.SplitSeq(clause[match[4]:match[5]], ",") {
		text := strings.TrimSpace(item)
		v, err := strconv.ParseFloat(strings.ReplaceAll(text, "−", "-"), 64)
		if err != nil || notFinite(v) {
			return objective.Column{}, faultAt(formula, offset, item, fmt.Sprintf(
				"entry %d of %.20s is %.20q, but a list holds finite numbers with commas between them, as in [1, 2.5, 4]",
				len(list.Values)+1, list.Heading, text))
		}
		list.Values = append(list.Values, v)
		offset += len(item) + 1
	}
	return list, nil
}

// faultAt blames the part that is at that byte offset of formula, less the spaces around it.
func faultAt(formula string, offset int, part, message string) *syntax.Error {
	text := strings.TrimSpace(part)
	pos := utf8.RuneCountInString(formula[:offset+strings.Index(part, text)])
	return &syntax.Error{Pos: pos, End: pos + utf8.RuneCountInString(text), Msg: message}
}

func writeLists(lists []objective.Column) string {
	var text strings.Builder
	for _, list := range lists {
		items := make([]string, len(list.Values))
		for i, v := range list.Values {
			items[i] = strconv.FormatFloat(v, 'g', -1, 64)
		}
		fmt.Fprintf(&text, "; %s = [%s]", list.Heading, strings.Join(items, ", "))
	}
	return text.String()
}
