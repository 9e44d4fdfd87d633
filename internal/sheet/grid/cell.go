package grid

import (
	"math"
	"strings"
	"time"
	"unicode"

	"cglab/internal/text/textio"
)

// A Kind is the type of a cell.
type Kind uint8

const (
	Blank    Kind = iota
	Text          // anything that is none of the others
	Number        // 2% is 0.02, and 10 ± 2 is 10
	Truth         // the value is 1 or 0
	Duration      // the value is in seconds
	Date          // the value is a spreadsheet's number for the day, or NaN if day and month cannot be told apart
	Error         // a spreadsheet's #DIV/0! and its kin, or a formula that was saved without its value
)

// A Spelling is what a number in text shows of its decimal mark.
type Spelling uint8

const (
	Plain        Spelling = iota // nothing: it is whole, or was stored as a number
	Point                        // 0.5
	Comma                        // 0,5
	PointOrGroup                 // 1.234, which is 1234 where commas mark decimals
	CommaOrGroup                 // 1,234, which is 1234 where points do
)

// A Cell is a typed value with its text. Where the spelling leaves a doubt, Value takes the mark for a decimal one.
type Cell struct {
	Text     string
	Value    float64
	Kind     Kind
	Spelling Spelling
	unitSize uint8
}

// IsFigure reports whether the cell holds a number, a duration or a date.
func (c Cell) IsFigure() bool { return c.Kind == Number || c.Kind == Duration || c.Kind == Date }

// Unit returns the mV of 3 mV.
func (c Cell) Unit() string { return c.Text[len(c.Text)-int(c.unitSize):] }

// Grouped returns the other reading of a value that was spelled like 1.234 or 1,234.
func Grouped(v float64) float64 {
	if whole := math.Round(1000 * v); math.Abs(1000*v-whole) < 1e-9 {
		return whole
	}
	return 1000 * v
}

// Parse gives a text its type.
func Parse(text string) Cell {
	if text == "" {
		return Cell{}
	}
	if v, ok := textio.PlainNumber(text); ok {
		return Cell{Text: text, Value: v, Kind: Number, Spelling: spellingOf(text)}
	}
	switch first := text[0]; {
	case strings.EqualFold(text, "true"):
		return Cell{Text: text, Value: 1, Kind: Truth}
	case strings.EqualFold(text, "false"):
		return Cell{Text: text, Kind: Truth}
	case first == '#' && errorForm().MatchString(text):
		return Cell{Text: text, Kind: Error}
	case first >= 'A' && first <= 'z' || !strings.ContainsFunc(text, unicode.IsNumber):
		return Cell{Text: text, Kind: Text}
	}
	if v, ok := textio.PlainNumber(strings.Replace(text, ",", ".", 1)); ok {
		return Cell{Text: text, Value: v, Kind: Number, Spelling: spellingOf(text)}
	}
	if c, ok := parseTime(text); ok {
		return c
	}
	return parseQuantity(text)
}

var errorForm = textio.Pattern(`^#(?:N/A|[A-Z][A-Z/0_]+[!?]|GETTING_DATA)`)

func spellingOf(number string) Spelling {
	at := len(number) - 1
	for at >= 0 && number[at] != '.' && number[at] != ',' {
		at--
	}
	if at < 0 {
		return Plain
	}
	whole, decimals := number[:at], number[at+1:]
	if number[0] == '-' || number[0] == '+' {
		whole = whole[1:]
	}
	mayGroup := len(decimals) == 3 && textio.IsDigit(decimals[0]) && textio.IsDigit(decimals[1]) && len(whole) >= 1 && len(whole) <= 3 && whole[0] != '0'
	switch isComma := number[at] == ','; {
	case mayGroup && isComma:
		return CommaOrGroup
	case mayGroup:
		return PointOrGroup
	case isComma != (strings.IndexByte(whole, number[at]) >= 0): // a mark that comes twice parts thousands
		return Comma
	}
	return Point
}

// parseQuantity reads a number as people write it, with any unit after it.
func parseQuantity(text string) Cell {
	c := Cell{Text: text, Kind: Number}
	number, unit := text, ""
	if at := strings.IndexFunc(text, func(r rune) bool { return unicode.IsLetter(r) && r != 'e' && r != 'E' || r == '%' || r == '°' }); at > 0 && IsUnit(text[at:]) {
		number, unit = text[:at], text[at:]
	}
	number, _, _ = strings.Cut(number, "±")
	number = textio.ASCIINumber(number)
	c.Spelling = spellingOf(number)
	mark := textio.PointMark
	if c.Spelling == CommaOrGroup {
		mark = textio.CommaMark
	}
	v, err := textio.NumberWith(number, mark)
	c.Value, c.unitSize = v, uint8(len(unit))
	switch seconds := SecondsIn(unit); {
	case err != nil || math.IsInf(v*seconds, 0):
		return Cell{Text: text, Kind: Text}
	case seconds > 0:
		c.Kind, c.Value = Duration, v*seconds
	case unit == "%":
		c.Value /= 100
	}
	return c
}

// SecondsIn returns the length of a unit of time, or 0 for any other word.
func SecondsIn(unit string) float64 { return timeUnits[unit] }

var timeUnits = map[string]float64{
	"ns": 1e-9, "us": 1e-6, "µs": 1e-6, "μs": 1e-6, "ms": 1e-3, "msec": 1e-3, "s": 1, "sec": 1, "secs": 1, "seconds": 1,
	"min": 60, "mins": 60, "minutes": 60, "h": 3600, "hr": 3600, "hrs": 3600, "hours": 3600, "days": 86400,
}

var unitForm = textio.Pattern(`^(?:[pnuµμmcdhkMG]?(?:[smglLAVWKNJMΩ]|Hz|Pa|mol|bar|eV|[oO]hms?)|[°º℃] ?[CF]?|%|ppm|ppb|rpm|dBm?|psi|rad|[aA]\.?[uU]\.?|` +
	`(?i:deg ?(?:rees)? ?[CF]?|celsius|kelvin|counts|years|(?:volt|amp|ampere|second|meter|metre|gram)s?))\^?[-⁻]?[123¹²³]?$`)

// IsUnit reports whether a text is a unit of measurement, such as mV or m/s².
func IsUnit(text string) bool {
	const longest = 24
	if len(text) > longest {
		return false
	}
	for part := range strings.SplitSeq(strings.TrimPrefix(text, "1/"), "/") {
		if SecondsIn(part) == 0 && !unitForm().MatchString(part) {
			return false
		}
	}
	return true
}

var (
	clockForm = textio.Pattern(`^(?:(\d{1,9}):)?(\d{1,9}):([0-5]\d(?:[.,]\d+)?)$`)
	dateForm  = textio.Pattern(`^(?:\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[-/.]\d\d?[-/.](?:19|20)\d\d|\d\d?-[A-Z][a-z]{2}(?:-\d+)?)(?:$|[ T]\d)`)
)

// parseTime reads 0:01:30, 1:30 (minutes and seconds), 1m30s and dates.
func parseTime(text string) (Cell, bool) {
	if m := clockForm().FindStringSubmatch(text); m != nil {
		return Cell{Text: text, Kind: Duration, Value: 3600*Parse(m[1]).Value + 60*Parse(m[2]).Value + Parse(m[3]).Value}, true
	}
	if d, err := time.ParseDuration(text); err == nil && strings.ContainsAny(strings.TrimRight(text, "hmnsuµμ"), "hm") {
		return Cell{Text: text, Kind: Duration, Value: d.Seconds()}, true
	}
	if !dateForm().MatchString(text) {
		return Cell{}, false
	}
	const unixDay = 25569 // 1 January 1970
	for _, layout := range []string{time.DateOnly, time.DateTime, "2006-01-02 15:04", "2006-01-02 15:04:05Z07:00"} {
		if t, err := time.Parse(layout, strings.Replace(text, "T", " ", 1)); err == nil {
			return Cell{Text: text, Kind: Date, Value: unixDay + float64(t.UnixMilli())/864e5}, true
		}
	}
	return Cell{Text: text, Kind: Date, Value: math.NaN()}, true
}
