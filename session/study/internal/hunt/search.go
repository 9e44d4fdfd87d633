package hunt

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
)

// depths is how many steps the runs of each round take. Short runs come first, so that the first refutation is a short one.
var depths = []int{1, 2, 3, 4, 6, maxSteps}

// Rounds is how many rounds a hunt has.
func Rounds() int { return len(depths) }

// Searches is how many searches make a round. They share nothing, so they can run in any order or at once.
func Searches() int { return len(grounds) }

// Finds is the best that one search found toward each goal.
type Finds struct {
	Tried int
	best  []find // by goal
}

type find struct {
	candidate
	peak
}

// Search does one round on one family of problems: it draws that many candidates, and then spends twice as many runs on
// improving the best for each goal. It goes on from before, the finds on that family of the round before, if there is one.
func (t *Target) Search(seed uint64, round, family, draws int, before *Finds) *Finds {
	random := rand.New(rand.NewPCG(seed, uint64(round*len(grounds)+family)))
	r, finds, steps := newRunner(t), &Finds{}, depths[round]
	try := func(c *candidate) {
		for g, p := range r.run(c, steps) {
			if g == len(finds.best) {
				finds.best = append(finds.best, find{peak: peak{score: math.Inf(-1)}})
			}
			if p.score > finds.best[g].score && r.repeats(c, steps, goal(g), p) {
				finds.best[g] = find{*c, p}
			}
		}
	}
	for range draws {
		c := grounds[family].draw(random)
		try(&c)
	}
	// A fresh find is improved before it must compete with the last round's, which would nearly always beat it as drawn.
	improve := func() {
		for i := range draws {
			if best := finds.best[i%len(finds.best)]; best.n > 0 {
				best.vary(random, steps)
				try(&best.candidate)
			}
		}
	}
	if len(finds.best) > 0 {
		improve()
		for i := 0; before != nil && i < len(before.best); i++ {
			if old := &before.best[i]; old.n > 0 {
				try(&old.candidate)
			}
		}
		improve()
	}
	finds.Tried = r.tried
	return finds
}

// Refutation returns the simplest example among the finds that breaks a claim when it is replayed, or nil.
func (t *Target) Refutation(found []*Finds) *Example {
	type breach struct {
		find
		goal
	}
	var breaches []breach
	for _, finds := range found {
		for g, f := range finds.best {
			if goal(g) != highRatio && f.score > 0 {
				breaches = append(breaches, breach{f, goal(g)})
			}
		}
	}
	// Of two as short, one that breaks sufficient descent itself tells more.
	rank := func(b breach) int {
		if b.other {
			return 2*b.k + 1
		}
		return 2 * b.k
	}
	slices.SortStableFunc(breaches, func(a, b breach) int { return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a.n, b.n)) })
	for _, b := range breaches {
		// Rounder numbers may cost most of the margin, but the breach should stay plain to see.
		if example := t.example(b.find, b.goal, min(b.score/4, 0.02)); example != nil {
			return example
		}
	}
	return nil
}

// Nearest returns the example with the highest descent ratio, and for each of the rule's checks the one that comes
// nearest to failing it. It leaves out a check that was never claimed, and highest is nil if no run took a step.
func (t *Target) Nearest(found []*Finds) (highest *Example, byCheck []*Example) {
	var byGoal [][]find
	for _, finds := range found {
		for g, f := range finds.best {
			if g == len(byGoal) {
				byGoal = append(byGoal, nil)
			}
			if f.n > 0 {
				byGoal[g] = append(byGoal[g], f)
			}
		}
	}
	for g, finds := range byGoal {
		// Scores that differ by less than this are alike, so the simpler example is taken.
		const alike = 1e-5
		slices.SortStableFunc(finds, func(a, b find) int { return cmp.Compare(math.Round(b.score/alike), math.Round(a.score/alike)) })
		for _, f := range finds {
			example := t.example(f, goal(g), f.score-max(alike, f.score/100))
			if example == nil {
				continue
			}
			if goal(g) == highRatio {
				highest = example
			} else {
				byCheck = append(byCheck, example)
			}
			break
		}
	}
	return highest, byCheck
}
