// Package seeded, imported by a test, gives its property checks a fixed seed, so that a run
// can be repeated. To try other cases, pass -rapid.seed=0 and a larger -rapid.checks.
package seeded

import (
	"flag"

	_ "pgregory.net/rapid" // defines the flag
)

func init() {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
}
