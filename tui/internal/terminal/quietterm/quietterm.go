// Package quietterm stops Bubble Tea from asking the terminal for its background colour
// as the program starts. That query waits five seconds on a terminal that does not answer.
//
// It works because Go initialises this package first: it imports only os, and its path
// sorts before Bubble Tea's. A test in a silent pseudo-terminal guards that order.
package quietterm

import "os"

var term, hadTerm = os.LookupEnv("TERM")

func init() { _ = os.Setenv("TERM", "dumb") }

// Restore puts TERM back. Call it from the init of a package that imports Bubble Tea.
func Restore() {
	if hadTerm {
		_ = os.Setenv("TERM", term)
	} else {
		_ = os.Unsetenv("TERM")
	}
}
