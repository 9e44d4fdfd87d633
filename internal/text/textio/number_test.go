package textio

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	_ "cglab/internal/seeded"
)

func wantError(t *testing.T, input string, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("%q: got error %v, want one with %q", input, err, part)
		}
	}
}

func TestNumber(t *testing.T) {
	for text, want := range map[string]float64{
		"1": 1, " -1.5 ": -1.5, "+.5": 0.5, "−1.2": -1.2, "–3": -3, "1e-4": 1e-4, "1E−4": 1e-4, "1d-4": 1e-4, "1.5D+2": 150,
		"10^-4": 1e-4, "10**-4": 1e-4, "10^{-4}": 1e-4, "10^(-4)": 1e-4, "10⁻⁴": 1e-4, "-10^2": -100, "2^-3": 0.125,
		"3×10^-4": 3e-4, "1.1 x 10^3": 1100, "2,5·10⁻³": 2.5e-3, "1/3": 1.0 / 3, "-1 / 4": -0.25, "1/10^2": 0.01,
		"0,1": 0.1, "0,001": 0.001, "1,5e-3": 1.5e-3, "1234,567": 1234.567, "1.000": 1, "1,000,000": 1e6,
		"1,234.5": 1234.5, "1.234,5": 1234.5, "1\u202f234,5": 1234.5, "1'000": 1000, "1_000": 1000, "１２．５": 12.5,
	} {
		if got, err := Number(text); got != want || err != nil {
			t.Errorf("Number(%q) = %v, %v; want %v", text, got, err, want)
		}
	}
	for text, want := range map[string]string{
		"": "missing", "abc": `"abc" is not a number`, "NaN": "not finite", "-inf": "not finite", "∞": "not finite", "1e999": "not finite",
		"10^999": "not finite", "1/0": "zero", "1,000": "1000 or 1;", "-1,234": "-1234 or -1.234", "0x10": "not a number", "1,2,3": "not a number",
		"1 2": "not a number", "1/2/3": "not a number", "1/2*10^3": "not a number", "1e": "not a number", "_1": "not a number", "1.2.3": "not a number",
	} {
		_, err := Number(text)
		wantError(t, text, err, want)
	}
}

func TestNumberReadsWhatGoPrints(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := rapid.Float64Range(-math.MaxFloat64, math.MaxFloat64).Draw(t, "v")
		text := strings.ReplaceAll(strconv.FormatFloat(want, 'E', -1, 64), "-", "−")
		if got, err := Number(text); got != want || err != nil {
			t.Fatalf("Number(%q) = %v, %v", text, got, err)
		}
	})
}

func TestCount(t *testing.T) {
	for text, want := range map[string]int{
		"0": 0, "1000": 1000, "1e6": 1e6, "10^6": 1e6, "2.5e3": 2500, "1_000": 1000, "10,000": 10000, "10 000": 10000,
		"100.0": 100, "100,0": 100, "1.000.000": 1e6, "1,00,000": 1e5, "2^10": 1024,
	} {
		if got, err := Count(text); got != want || err != nil {
			t.Errorf("Count(%q) = %v, %v; want %v", text, got, err, want)
		}
	}
	for text, want := range map[string]string{
		"-1": "negative", "2.5": "whole", "2,5": "whole", "ten": "whole", "1e30": "too large",
		"99999999999999999999": "too large", "10.000": "10000 or 10;",
	} {
		_, err := Count(text)
		wantError(t, text, err, want, text)
	}
}

func TestClean(t *testing.T) {
	for text, want := range map[string]string{
		"β ‖g‖ 日本": "β ‖g‖ 日本", "a\tb\r\nc": "a b  c", "\x1b[31mred": `\x1b[31mred`, "\u009b2J\x7f": `\x9b2J\x7f`,
		"a\u202eb": `a\u202eb`, "\xff": "\ufffd",
	} {
		if got := Clean(text); got != want {
			t.Errorf("Clean(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestPlainNumberRoundsAsParseFloatDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 20_000 {
		text := strconv.FormatFloat(random.NormFloat64()*math.Pow10(random.IntN(12)), 'f', random.IntN(17), 64)
		want, _ := strconv.ParseFloat(text, 64)
		if got, ok := PlainNumber(text); got != want || !ok {
			t.Fatalf("%s: got %v", text, got)
		}
	}
}
