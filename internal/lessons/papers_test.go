package lessons

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"cglab/methods"
	"cglab/session"
)

var papersSay = facts{
	"uphill": func(s scene) map[string]bool {
		prp, tmr1 := s(2, "prp"), s(1, "tmr1")
		return map[string]bool{
			"PRP turns uphill near the minimum": prp.Status == session.NotDescent && prp.shown.Ratio > 0 && prp.F < 0.01,
			"the gradient shrank a lot":         prp.shown.State.GG < prp.shown.State.PP/25,
			"βd is much longer than −g":         math.Abs(prp.shown.Beta)*math.Sqrt(prp.shown.State.DD) > 10*prp.shown.GNorm,
			"TMR1 keeps its band and converges": tmr1.keptBand() && tmr1.converged(),
			"no claim at σ = 0.6":               s(4, "tmr1").Claims == 0,
			"a restart cures PRP":               s(5, "prp").converged() && s(5, "prp").some(func(s session.Step) bool { return s.Restart == methods.Ascent }),
		}
	},
	"three-term": func(s scene) map[string]bool {
		return map[string]bool{
			"HS wanders":            s(1, "hs").some(func(s session.Step) bool { return s.Directed && math.Abs(s.Ratio+1) > 0.3 }),
			"there are three parts": math.Abs(s(2, "tths").shown.Theta)*math.Sqrt(s(2, "tths").shown.State.YY) > s(2, "tths").shown.GNorm/2,
			"the ratio is −1":       s(3, "tths").every(ratioIsMinusOne) && s(3, "ttprp").every(ratioIsMinusOne) && s(3, "ttrmil").every(ratioIsMinusOne),
			"under any search":      s(4, "tths:search=armijo").keptBand(),
			"several times slower":  s(4, "tths:search=armijo").Iterations > 3*s(4, "tths").Iterations,
		}
	},
	"walls": func(s scene) map[string]bool {
		atWall := func(ratio, wall float64) bool { return near(ratio, wall, 0.02) }
		fr, short, long, mixed := s(2, "fr"), s(3, "cd"), s(4, "cd"), s(5, "fr")
		return map[string]bool{
			"r lies flat":             s(1, "fr").every(ratioIsMinusOne),
			"FR sinks to its wall":    fr.keptBand() && fr.steps[2].Ratio < fr.steps[1].Ratio && atWall(fr.steps[8].Ratio, -1/0.6),
			"CD is at its lower wall": short.keptBand() && short.every(func(s session.Step) bool { return s.K == 0 || atWall(s.Ratio, -1.4) }),
			"and then at the upper": long.Violations == 0 && long.every(func(s session.Step) bool {
				return s.K == 0 || s.K > 20 || s.Verdict != methods.NoClaim && atWall(s.Ratio, -0.6)
			}),
			"where it has jammed":    long.steps[20].GNorm > 0.99*long.steps[10].GNorm,
			"a mixture reaches FR's": mixed.keptBand() && atWall(mixed.shown.Ratio, -2+1/0.6) && mixed.steps[5].Alpha == 0.4224,
		}
	},
	"amro": func(s scene) map[string]bool {
		first, second := s(2, "amro").shown, s(3, "amro").shown
		state := second.State
		m := math.Sqrt(state.GG / state.PP)
		return map[string]bool{
			"the usual start agrees":   s(1, "amro").keptBand() && s(1, "amro").steps[1].Band == methods.Band{Low: -1.25, High: -0.75},
			"0.54 meets strong Wolfe":  first.Alpha == 0.54 && len(first.Trials) == 1 && !first.Floor,
			"r = −0.54 is a violation": math.Abs(second.Ratio+0.54) < 0.005 && second.Verdict == methods.Violated,
			"m is about ten":           m > 8 && m < 12,
			"from 401 to 68":           near(state.DD, 401, 0.5) && near(state.DD-m*state.GD, 68, 0.5),
			"it even turns uphill":     s(5, "amro").some(func(s session.Step) bool { return s.Verdict == methods.Violated && s.Ratio > 0 }),
		}
	},
	"exact": func(s scene) map[string]bool {
		return map[string]bool{
			"too short to see":                floats.Distance(s(1, "mhs").at(5).X, s(1, "mhs").shown.X, 2) < 0.01,
			"five steps are the same":         floats.EqualApprox(s(1, "mhs").at(5).X, s(3, "mhs").at(5).X, 1e-6),
			"it is far off after 1,000 steps": s(2, "mhs").Status == session.MaxIter && s(2, "mhs").F > 1,
			"then far lower":                  s(3, "mhs").shown.F < s(1, "mhs").shown.F/10,
			"23 steps":                        s(5, "mhs").converged() && s(5, "mhs").Iterations == 23,
		}
	},
	"winner": func(s scene) map[string]bool {
		return map[string]bool{
			"TMR1 wins by far":     s(1, "tmr1").converged() && 3*s(1, "tmr1").Iterations < s(1, "dy").Iterations,
			"then Dai–Yuan wins":   s(2, "dy").converged() && s(2, "dy").Iterations < s(2, "tmr1").Iterations,
			"far from the middle":  s(3, "tmr1").slopeLeft() > 0.25,
			"the copies are those": s(4, "dy:search=bisection").Counts == s(2, "dy").Counts,
		}
	},
	"floor": func(s scene) map[string]bool {
		strict, floor := s(1, "prp+"), s(3, "prp+")
		return map[string]bool{
			"f is about −44,744, 7e-12 apart": math.Round(strict.F) == -44744 && math.Abs(math.Nextafter(strict.F, 0)-strict.F-7e-12) < 1e-12,
			"strict stalls":                   strict.Status == session.Stalled,
			"on a failed search":              strict.shown.Trials != nil && !strict.shown.Taken,
			"the last step is marked floor":   floor.steps[floor.Iterations-1].Floor,
			"it converges":                    s(4, "prp+").converged(),
		}
	},
}
