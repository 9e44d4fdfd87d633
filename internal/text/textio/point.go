package textio

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
)

const ellipsis = "…"

var (
	ErrMatrix = errors.New("a point is one row or one column of numbers, not a matrix")

	// Any name may stand before a bracket, but only a start's own before bare numbers: "n = 100" is no point.
	assignment  = Pattern(`^(?:(?i:x[_^]?[({]*[0₀⁰]?[)}]*|start)\s*(?::?=|<-|:)\s*|\pL[\pL\pN_]*\s*(?::?=|<-)\s*([(\[{]|np\.))`)
	constructor = Pattern(`^(?:(?:np\.|numpy\.|jnp\.|torch\.)?(?:array|asarray|tensor)|c)\(`)

	respelling = sync.OnceValue(func() *strings.Replacer {
		return strings.NewReplacer(
			"....", " … ", "...", " … ", ". . .", " … ", "..", " … ", "…", " … ", "⋯", " … ", "⋮", " … ", "···", " … ", "· · ·", " … ",
			`\ldots`, " … ", `\cdots`, " … ", `\dots`, " … ", `\left`, "", `\right`, "", "$", "",
			"，", ",", "；", ";", "（", "(", "）", ")")
	})
)

// Point reads a list of numbers as people write it: -1.2,1 or (−1.2, 1)ᵀ or [-1.2 1] or -1,2; 1 or
// x0 = np.array([-1.2, 1]). With an ellipsis, as in (-1.2, 1, ..., -1.2, 1), p is the part that repeats.
func Point(s string) (p []float64, repeats bool, err error) {
	body, err := unwrap(s)
	var l list
	if err == nil {
		l, err = readList(body)
	}
	if err != nil {
		return nil, false, fmt.Errorf("in the point %s, %w", Quote(Trim(s)), err)
	}
	return l.values, l.repeats, nil
}

// unwrap strips what surrounds the numbers: a name, a constructor, brackets, quotes and a transpose.
func unwrap(s string) (string, error) {
	s = Trim(respelling().Replace(s))
	if m := assignment().FindStringSubmatchIndex(s); m != nil {
		if m[2] >= 0 {
			m[1] = m[2]
		}
		s = s[m[1]:]
	}
	const deepest = 4
	for range deepest {
		s = strings.TrimLeft(strings.TrimRight(Trim(s), `;"'′’”ᵀ⊤`), `"'‘“`)
		for _, transpose := range []string{"^T", "^{T}", `^\top`, `^{\top}`, ".T"} {
			s = strings.TrimSuffix(s, transpose)
		}
		if n := len(s); n > 1 && strings.IndexByte("T.", s[n-1]) >= 0 && strings.IndexByte(")]", s[n-2]) >= 0 {
			s = s[:n-1]
		}
		if call := constructor().FindString(s); call != "" {
			s = s[len(call)-1:]
		}
		s = Trim(s)
		if s == "" || closingBracket(s) != len(s)-1 {
			break
		}
		s = s[1 : len(s)-1]
	}
	if strings.HasPrefix(s, "[") && strings.HasSuffix(s, "]") {
		return flattenColumn(s)
	}
	if s != "" && strings.IndexByte("([{", s[0]) >= 0 && closingBracket(s) < 0 {
		return "", fmt.Errorf("the bracket %c is not closed", s[0])
	}
	return s, nil
}

// closingBracket is the index of the bracket that closes s[0], or -1.
func closingBracket(s string) int {
	kind := strings.IndexByte("([{", s[0])
	if kind < 0 {
		return -1
	}
	depth := 0
	for i := range len(s) {
		switch s[i] {
		case s[0]:
			depth++
		case ")]}"[kind]:
			depth--
			if depth == 0 {
				return i
			}
		}
	}
	return -1
}

// flattenColumn turns the inside of [[1], [2]] into a list.
func flattenColumn(s string) (string, error) {
	var b strings.Builder
	for row := range strings.SplitSeq(strings.TrimSuffix(s, "]"), "]") {
		_, entry, _ := strings.Cut(row, "[")
		entry = Trim(entry)
		if strings.ContainsFunc(entry, IsListSeparator) {
			return "", ErrMatrix
		}
		b.WriteString(entry + ";")
	}
	return b.String(), nil
}

func IsListSeparator(r rune) bool { return r == ',' || r == ';' || IsBlank(r) }

type list struct {
	values  []float64
	repeats bool
}

// readList decides whether commas part the numbers or mark their decimals.
func readList(s string) (list, error) {
	if strings.Contains(s, ";") {
		return semicolonList(s)
	}
	parted, err := scanList(s, false)
	if !strings.ContainsFunc(s, IsBlank) || strings.Contains(s, ".") || !HasCommaBetweenDigits(s) {
		return parted, err
	}
	// Commas that part the ellipsis from its neighbours part the numbers too: (1,...,1,0) does not end in 1.0.
	if tight := strings.Join(strings.Fields(s), ""); strings.Contains(tight, ","+ellipsis) || strings.Contains(tight, ellipsis+",") {
		return parted, err
	}
	decimals, decimalErr := scanList(s, true)
	switch {
	case decimalErr != nil || len(decimals.values) < 2 && !decimals.repeats:
		return parted, err
	case parted.values == nil || strings.Contains(s, "\t"):
		return decimals, nil
	}
	return list{}, fmt.Errorf("the commas could give (%s) or (%s); use decimal points, or semicolons between the numbers",
		Excerpt(JoinNumbers(decimals.values, ", ")), Excerpt(JoinNumbers(parted.values, ", ")))
}

func semicolonList(s string) (list, error) {
	for entry := range strings.SplitSeq(s, ";") {
		entry = Trim(strings.ReplaceAll(entry, ellipsis, ""))
		if strings.ContainsFunc(entry, IsBlank) || strings.Count(entry, ",") > 1 ||
			strings.Contains(entry, ",") && strings.Contains(entry, ".") {
			return list{}, fmt.Errorf("%s is not one number; %w", Quote(entry), ErrMatrix)
		}
	}
	return scanList(s, true)
}

func HasCommaBetweenDigits(s string) bool {
	for i := 1; i < len(s)-1; i++ {
		if s[i] == ',' && IsDigit(s[i-1]) && IsDigit(s[i+1]) {
			return true
		}
	}
	return false
}

// ScanList reads bare numbers parted by blanks, commas or semicolons. With decimalCommas, a comma between digits
// belongs to its number.
func ScanList(s string, decimalCommas bool) ([]float64, error) {
	l, err := scanList(s, decimalCommas)
	return l.values, err
}

// OpensList reports whether a line begins a point that may run on over the next lines, as "x0 = [" does.
func OpensList(line string) bool {
	return strings.IndexAny(line, "([{") == 0 || constructor().MatchString(line) ||
		assignment().MatchString(line) && !strings.HasSuffix(line, ":")
}

func scanList(s string, decimalCommas bool) (list, error) {
	var values []float64
	gapAt, due := -1, true // due: a comma or semicolon here would leave an entry empty
	for s = Trim(s); s != ""; s = strings.TrimLeftFunc(s, IsBlank) {
		if s[0] == ',' || s[0] == ';' {
			if due {
				return list{}, fmt.Errorf("number %d is missing", len(values)+1)
			}
			s, due = s[1:], true
			continue
		}
		word := s[:wordEnd(s, decimalCommas)]
		s, due = s[len(word):], false
		if word == ellipsis {
			if gapAt >= 0 && gapAt != len(values) {
				return list{}, errors.New("it has \"...\" more than once; write out all the numbers")
			}
			gapAt = len(values)
			continue
		}
		if len(values) > 0 && len(word) > 1 && word[0] == '0' && IsDigit(word[1]) {
			return list{}, fmt.Errorf("%s looks like the rest of the number before it; use a decimal point and no thousands separator", Quote(word))
		}
		v, err := coordinate(word, decimalCommas)
		if err != nil {
			return list{}, err
		}
		values = append(values, v)
	}
	switch {
	case len(values) == 0:
		return list{}, errors.New("there are no numbers; write a point like -1.2,1")
	case gapAt >= 0:
		return repetition(values[:gapAt], values[gapAt:])
	}
	return list{values: values}, nil
}

func wordEnd(s string, decimalCommas bool) int {
	for i, r := range s {
		inNumber := decimalCommas && r == ',' && i > 0 && i+1 < len(s) && IsDigit(s[i-1]) && IsDigit(s[i+1])
		if IsListSeparator(r) && !inNumber {
			return i
		}
	}
	return len(s)
}

func coordinate(word string, decimalCommas bool) (float64, error) {
	if v, ok := PlainNumber(word); ok {
		return v, nil
	}
	if decimalCommas && strings.Count(word, ",") == 1 {
		if v, ok := PlainNumber(strings.Replace(word, ",", ".", 1)); ok {
			return v, nil
		}
		return NumberWith(word, CommaMark)
	}
	if strings.Contains(word, ",") {
		return 0, fmt.Errorf("%s %w", Quote(word), ErrNotNumber)
	}
	return NumberWith(word, PointMark)
}

// repetition finds the block that the numbers before and after an ellipsis both repeat.
func repetition(head, tail []float64) (list, error) {
	for size := 1; size <= len(head); size++ {
		block := head[:size:size]
		if !tiles(block, head) {
			continue
		}
		shownOnce := size == len(head) && len(tail) == 0
		if tiles(block, tail) && (!shownOnce || !suggestsSequence(block)) {
			return list{block, true}, nil
		}
		break
	}
	return list{}, errors.New("\"...\" can only repeat numbers, as in (-1.2, 1, ..., -1.2, 1); write out all the numbers, or give them in a file")
}

func tiles(block, values []float64) bool {
	if len(values)%len(block) != 0 {
		return false
	}
	for chunk := range slices.Chunk(values, len(block)) {
		if !slices.Equal(chunk, block) {
			return false
		}
	}
	return true
}

// suggestsSequence spots the likes of (1, 2, …), (1, 1/2, 1/3, …) and (1, 0, 0, …), which go on rather than repeat.
func suggestsSequence(v []float64) bool {
	n := len(v)
	if n < 3 {
		return n == 2 && v[1] == v[0]+1
	}
	falling := slices.Clone(v)
	slices.Reverse(falling)
	return v[n-1] == v[n-2] || slices.IsSorted(v) || slices.IsSorted(falling)
}

// JoinNumbers writes each value at its Shortest. Problems are labelled so, both when solved and when read from a table.
func JoinNumbers(values []float64, separator string) string {
	words := make([]string, len(values))
	for i, v := range values {
		words[i] = Shortest(v)
	}
	return strings.Join(words, separator)
}
