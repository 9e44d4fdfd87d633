package session_test

import (
	"context"
	"testing"

	"cglab/session"
)

// BenchmarkSmall times whole runs at n = 2, of which hunts, sweeps and the map of starts make thousands.
// It uses only what the first release had, so this file can be copied there for a baseline.
func BenchmarkSmall(b *testing.B) {
	for _, method := range []string{"fr", "hz", "prp+"} {
		setup := session.DefaultSetup()
		setup.Methods = []string{method}
		p, err := setup.Plan()
		if err != nil {
			b.Fatal(err)
		}
		b.Run(method, func(b *testing.B) {
			for b.Loop() {
				solver, _ := session.NewSolver(p.Problem, p.Methods[0], p.Options)
				if r := solver.Solve(context.Background()); r.Status != session.Converged {
					b.Fatal(r.Message)
				}
			}
		})
	}
}
