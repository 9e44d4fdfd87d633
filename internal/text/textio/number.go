package textio

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// A DecimalMark settles 1,234 and 1.234, the only spellings whose meaning depends on the writer's country.
type DecimalMark int

const (
	UnknownMark DecimalMark = iota
	PointMark
	CommaMark
)

// ErrNotNumber follows the quoted text in an error.
var ErrNotNumber = errors.New("is not a number; write it like 0.25, 1e-4 or 1/3")

// Pattern compiles on first use, to keep the program's start quick.
func Pattern(expr string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expr) })
}

var (
	twoWayForm   = Pattern(`^[+-]?[1-9]\d{0,2}[.,]\d{3}$`)
	groupedForm  = Pattern(`^([+-]?[1-9]\d{0,2}(?:(?:,\d{3})+|(?:,\d\d)+,\d{3}|(?:\.\d{3})+|(?: \d{3})+|(?:'\d{3})+))([.,]\d+)?$`)
	powerForm    = Pattern(`^(?:(.+?) ?(?:[*x×·⋅]|\\times|\\cdot) ?)?([+-]?)(\d+) ?(?:\^|\*\*) ?(?:([+-]?\d+)|\(([+-]?\d+)\)|\{([+-]?\d+)\})$`)
	underscoring = Pattern(`(\d)_(\d)`)
)

// Number reads one finite number: -1.5, 1e-4, 1d-4, 10^-4, 2×10⁻³, 1/3, or 0,1 with a decimal comma.
func Number(s string) (float64, error) {
	if v, ok := PlainNumber(s); ok {
		return v, nil
	}
	return NumberWith(s, UnknownMark)
}

// Count reads a whole number from 0 up: 1000, 1e6, 10^6, 1_000, 10,000, 10 000 or 100.0.
func Count(s string) (int, error) {
	text := ASCIINumber(s)
	if n, err := strconv.Atoi(text); err == nil && n >= 0 {
		return n, nil
	}
	if hasTwoReadings(text) && strings.Contains(text, ".") {
		return 0, fmt.Errorf("%s %w", Quote(s), twoReadings(text))
	}
	v, err := NumberWith(s, PointMark)
	switch {
	case errors.Is(err, ErrNotNumber):
		return 0, fmt.Errorf("%s is not a whole number; write it like 1000 or 1e6", Quote(s))
	case err != nil:
		return 0, err
	case v < 0:
		return 0, fmt.Errorf("%s is negative; a count is 0 or more", Quote(s))
	case v != math.Trunc(v):
		return 0, fmt.Errorf("%s is not a whole number; write it like 1000 or 1e6", Quote(s))
	case v > min(1<<53, math.MaxInt):
		return 0, fmt.Errorf("%s is too large for a count", Quote(s))
	}
	return int(v), nil
}

// PlainNumber is the fast path, for numbers as programs write them.
func PlainNumber(s string) (float64, bool) {
	var whole uint64
	digits, point := 0, -1
	for i := range len(s) {
		switch c := s[i]; {
		case IsDigit(c):
			whole, digits = 10*whole+uint64(c-'0'), digits+1
		case c == '.':
			point = i
		case c != '-' && c != '+' && c != 'e' && c != 'E':
			return 0, false
		}
	}
	// Up to 15 digits and their power of ten are exact, so that one division rounds as ParseFloat does, in half its time.
	if digits > 0 && digits <= 15 && point >= 0 && digits+1 == len(s) {
		return float64(whole) / math.Pow10(digits-point), true
	}
	v, err := strconv.ParseFloat(s, 64)
	return v, err == nil
}

func IsDigit(c byte) bool { return '0' <= c && c <= '9' }

// NumberWith is Number where the decimal mark may be known.
func NumberWith(s string, mark DecimalMark) (float64, error) {
	text := ASCIINumber(s)
	if text == "" {
		return 0, errors.New("a number is missing")
	}
	v, err := quotient(text, mark)
	if err == nil && (math.IsInf(v, 0) || math.IsNaN(v)) {
		err = errors.New("is not finite; numbers must lie within ±1.8e308")
	}
	if err != nil {
		return 0, fmt.Errorf("%s %w", Quote(s), err)
	}
	return v, nil
}

func quotient(s string, mark DecimalMark) (float64, error) {
	above, below, divided := strings.Cut(s, "/")
	a, err := power(Trim(above), mark)
	if err != nil || !divided {
		return a, err
	}
	if strings.ContainsAny(strings.ReplaceAll(below, "**", "^"), `*x×·⋅\`) {
		return 0, ErrNotNumber // 1/2×10^3 may or may not divide by the power
	}
	b, err := power(Trim(below), mark)
	if err == nil && b == 0 {
		err = errors.New("divides by zero")
	}
	return a / b, err
}

func power(s string, mark DecimalMark) (float64, error) {
	if !strings.ContainsAny(s, "^*") {
		return decimal(s, mark)
	}
	m := powerForm().FindStringSubmatch(s)
	if m == nil {
		return 0, ErrNotNumber
	}
	sign, base, exponent := m[2], m[3], m[4]+m[5]+m[6]
	factor, err := 1.0, error(nil)
	if m[1] != "" {
		factor, err = decimal(m[1], mark)
		if err != nil {
			return 0, err
		}
	}
	if sign == "-" {
		factor = -factor
	}
	if base == "10" { // through the digits, so that 3×10^-4 is exactly 3e-4
		return decimal(strconv.FormatFloat(factor, 'f', -1, 64)+"e"+exponent, PointMark)
	}
	b, _ := strconv.ParseFloat(base, 64)
	e, _ := strconv.ParseFloat(exponent, 64)
	return factor * math.Pow(b, e), nil
}

func decimal(s string, mark DecimalMark) (float64, error) {
	if v, ok := PlainNumber(s); ok && mark != CommaMark {
		return v, nil
	}
	if hasTwoReadings(s) {
		switch {
		case mark == UnknownMark:
			return 0, twoReadings(s)
		case (mark == CommaMark) != strings.Contains(s, ","):
			s = digitsOf(s)
		}
	} else if m := groupedForm().FindStringSubmatch(s); m != nil && (m[2] == "" || !strings.Contains(m[1], m[2][:1])) {
		s = digitsOf(m[1]) + m[2]
	}
	if strings.Contains(s, "_") {
		s = underscoring().ReplaceAllString(s, "$1$2")
	}
	s = strings.Map(func(r rune) rune {
		switch r {
		case ',':
			return '.'
		case 'd', 'D': // Fortran's double-precision exponent
			return 'e'
		}
		return r
	}, strings.Replace(s, "∞", "inf", 1))
	v, err := strconv.ParseFloat(s, 64)
	if errors.Is(err, strconv.ErrSyntax) || strings.ContainsAny(s, "xX_") {
		return 0, ErrNotNumber
	}
	return v, nil
}

// hasTwoReadings spots 1,234 and 1.234.
func hasTwoReadings(s string) bool {
	return len(s) > 4 && len(s) < 9 && !IsDigit(s[len(s)-4]) && twoWayForm().MatchString(s)
}

// twoReadings is the error that names both meanings of such a number.
func twoReadings(s string) error {
	small, _ := strconv.ParseFloat(strings.Replace(s, ",", ".", 1), 64)
	return fmt.Errorf("could be %s or %s; write the one you mean", digitsOf(s), Shortest(small))
}

// digitsOf drops the separators from a signed whole number.
func digitsOf(s string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune("., '", r) {
			return -1
		}
		return r
	}, s)
}

// Shortest writes v in the fewest digits that read back as v.
func Shortest(v float64) string { return strconv.FormatFloat(v, 'g', -1, 64) }

// ASCIINumber respells the typographer's minus signs, spaces, superscripts and wide digits.
func ASCIINumber(s string) string {
	s = Trim(s)
	if !strings.ContainsFunc(s, func(r rune) bool { return r > '~' }) {
		return s
	}
	var b strings.Builder
	wasRaised := false
	for _, r := range s {
		low, raised := superscripts[r]
		switch {
		case raised && !wasRaised:
			b.WriteByte('^')
			r = low
		case raised:
			r = low
		case IsDash(r):
			r = '-'
		case IsBlank(r):
			r = ' '
		case r == '’':
			r = '\''
		case r == '⁄':
			r = '/'
		case r >= '！' && r <= '～':
			r += '!' - '！'
		}
		b.WriteRune(r)
		wasRaised = raised
	}
	return b.String()
}

var superscripts = map[rune]rune{
	'⁰': '0', '¹': '1', '²': '2', '³': '3', '⁴': '4', '⁵': '5', '⁶': '6', '⁷': '7', '⁸': '8', '⁹': '9', '⁻': '-', '⁺': '+',
}

func IsDash(r rune) bool { return r == '-' || r == '−' || r >= '‐' && r <= '―' || r == '﹣' }
