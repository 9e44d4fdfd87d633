package sheet

import (
	"fmt"
	"strings"
	"testing"
)

func BenchmarkResults(b *testing.B) {
	var text strings.Builder
	text.WriteString("problem,method,status,iterations,seconds\n")
	for i := range 100_000 {
		fmt.Fprintf(&text, "problem %d,m%d,converged,%d,0.%d\n", i/4, i%4, i%97, i)
	}
	for b.Loop() {
		if _, err := resultsOf(text.String(), ""); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkStart(b *testing.B) {
	text := strings.Repeat("1.5\n", 1_000_000)
	for b.Loop() {
		if _, err := pointOf(text); err != nil {
			b.Fatal(err)
		}
	}
}
