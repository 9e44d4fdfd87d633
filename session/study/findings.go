package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"cglab/session"
)

// In each grid below the paper's own method comes first.

func judgeTMR1(g Grid) ([]Claim, *Cells) {
	return []Claim{
		g.solves(0, 100), g.solves(1, 92), g.solves(2, 77), g.solves(3, 66),
		g.leads(ByIterations), g.leads(BySeconds),
		g.keepsBand("TMR1 keeps its descent band"),
	}, nil
}

func judgeAMRO(g Grid) ([]Claim, *Cells) {
	return []Claim{
		g.solves(0, 100), g.solves(2, 85), g.solves(1, 80), g.solves(3, 80),
		g.leads(ByIterations), g.leads(BySeconds),
		g.keepsBand("AMRO keeps its descent band (Theorem 3.1)"),
	}, nil
}

// printedTable sets an embedded table beside the grid. Its first labels columns name the
// problem, and measure gives the run and the figure for each of the others.
func (g Grid) printedTable(title, file string, labels int, measure func(column string, rows []Row) (Row, string)) *Cells {
	records := dataFile(file)
	cells := &Cells{Title: title}
	for _, column := range records[0][labels:] {
		cells.Columns = append(cells.Columns, strings.ReplaceAll(column, "_", " "))
	}
	for _, rows := range g.Problems {
		p := rows[0].Job.Problem
		key := []string{p.Func.Name, strconv.Itoa(p.N), p.StartText()}[:labels]
		record := records[slices.IndexFunc(records, func(r []string) bool { return slices.Equal(r[:labels], key) })]
		row := CellRow{Label: rows[0].Job.Label}
		for c, column := range cells.Columns {
			run, measured := measure(column, rows)
			row.Cells = append(row.Cells, PrintedCell{record[labels+c], measured, run.Job})
		}
		cells.Rows = append(cells.Rows, row)
	}
	return cells
}

func judgeZMM(g Grid) ([]Claim, *Cells) {
	counts := map[string]func(Row) int{
		"iterations": func(r Row) int { return r.Iterations },
		"restarts":   func(r Row) int { return r.Restarts },
		"evals":      func(r Row) int { return r.FEvals },
	}
	cells := g.printedTable("Table 1", "zmm-table1.csv", 2, func(column string, rows []Row) (Row, string) {
		method, count, _ := strings.Cut(column, " ")
		r := rows[slices.Index(g.Methods, method)]
		if !r.Solved() {
			return r, "F"
		}
		return r, strconv.Itoa(counts[count](r))
	})
	fewer := func(what, count string, printedZMM, printedFR float64) Claim {
		var zmm, fr int
		for _, rows := range g.Problems {
			if rows[0].Solved() && rows[1].Solved() {
				zmm, fr = zmm+counts[count](rows[0]), fr+counts[count](rows[1])
			}
		}
		ratio, printed := float64(zmm)/float64(max(fr, 1)), printedZMM/printedFR
		return Claim{
			Claim:    "ZMM needs fewer " + what + " than FR",
			Printed:  fmt.Sprintf("%g vs %g (%.2f×)", printedZMM, printedFR, printed),
			Measured: fmt.Sprintf("%d vs %d (%.2f×)", zmm, fr, ratio),
			Verdict:  verdict(ratio <= printed+0.1, ratio < 0.95),
			Rule:     "it holds if our ratio of ZMM to FR is at most 0.1 above the printed one, and partly if it is below 0.95",
			figures:  figured("%s×", "%.2f", ratio),
		}
	}
	var claims, steps int
	for _, rows := range g.Problems {
		claims, steps = claims+rows[0].Claims, steps+max(rows[0].Iterations-1, 0)
	}
	return []Claim{
		g.solves(0, 100),
		fewer("iterations", "iterations", 1828, 2848), fewer("restarts", "restarts", 696, 1191), fewer("evaluations", "evals", 3374, 5226),
		g.keepsBand("ZMM descends where δ_k > ¼ (Theorem 1)"),
		{
			Claim: "Theorem 1 covers every step", Printed: "always",
			Measured: fmt.Sprintf("δ_k > ¼ on %.0f%% of %d steps", percent(claims, steps), steps),
			Verdict:  verdict(claims >= steps, percent(claims, steps) >= 95), Rule: "it holds if δ_k > ¼ at every step after the first, and partly if at 95% of them. A step is not covered if rounding hides its δ_k",
			figures: figured("δ_k > ¼ on %s%% of the steps", "%.0f", percent(claims, steps)),
			Example: g.first(0, func(r Row) bool { return r.Claims < r.Iterations-1 }),
		},
		addsUp(),
	}, cells
}

// addsUp checks the printed total of FR's iterations against the printed column.
func addsUp() Claim {
	const printed = 2848
	records := dataFile("zmm-table1.csv")
	sum := 0
	for _, record := range records[1:] {
		n, _ := strconv.Atoi(record[2]) // the failed row counts as 0, as in the paper
		sum += n
	}
	return Claim{
		Claim: "FR's printed iterations add up to its total", Printed: strconv.Itoa(printed), Measured: strconv.Itoa(sum),
		Verdict: verdict(sum == printed, percent(max(sum-printed, printed-sum), printed) <= 1), Rule: "it holds if the two numbers are equal, and partly if they are within 1%",
	}
}

func judgeThreeTerm(g Grid) ([]Claim, *Cells) {
	const tths, ttrmil, method1 = 0, 1, 2
	var claims []Claim
	for _, sigma := range []float64{0.001, 0.002, 0.003, 0.004} {
		one := Grid{g.Methods, slices.DeleteFunc(slices.Clone(g.Problems), func(r []Row) bool { return r[0].Job.Options.Sigma != sigma })}
		s := one.Summaries(ByIterations, 0)
		a, b, c := s[tths].Totals.Iterations, s[ttrmil].Totals.Iterations, s[method1].Totals.Iterations
		claims = append(claims, Claim{
			Claim: fmt.Sprintf("σ = %g: TTHS needs fewest iterations, Method 1 most", sigma), Printed: "TTHS < TTRMIL < Method 1",
			Measured: fmt.Sprintf("%d, %d, %d on the %d solved by all", a, b, c, s[0].Common),
			Verdict:  verdict(a < b && b < c, a < min(b, c) || c > max(a, b)), Rule: "it holds if TTHS needs the fewest and Method 1 the most, and partly if only one of these is true",
			figures: figured("%s, %s, %s", "%.0f", float64(a), float64(b), float64(c)),
		})
	}
	cells, totals := g.timePerIteration()
	quickest := slices.Index(totals, slices.Min(totals))
	return append(claims,
		g.solves(tths, 100), g.solves(ttrmil, 100), g.solves(method1, 100),
		g.leads(ByIterations), g.leads(BySeconds),
		Claim{
			Claim: "Method 1 takes least time per iteration", Printed: "TTHS 1.55, TTRMIL 1.37, Method 1 1.16 s",
			Measured: fmt.Sprintf("TTHS %.3g, TTRMIL %.3g, Method 1 %.3g µs", totals[tths], totals[ttrmil], totals[method1]),
			Verdict:  verdict(totals[method1] < 0.9*min(totals[tths], totals[ttrmil]), totals[method1] < 1.1*totals[quickest]),
			Rule:     "it holds if Method 1 is 10% faster than both others, and partly if it is within 10% of the fastest",
			figures:  figured("TTHS %s, TTRMIL %s, Method 1 %s µs", "%.0f", totals...),
		}), cells
}

// timePerIteration rebuilds the three-term paper's Table 2, in µs, and returns its column totals.
func (g Grid) timePerIteration() (*Cells, []float64) {
	printed := []struct {
		function string
		seconds  [3]float64
	}{
		{"ext-rosenbrock", [3]float64{0.38496, 0.31362, 0.31373}},
		{"ext-himmelblau", [3]float64{0.08680, 0.08323, 0.08812}},
		{"ext-white-holst", [3]float64{0.44547, 0.36009, 0.44379}},
		{"ext-denschnb", [3]float64{0.33054, 0.32890, 0.15398}},
		{"diagonal-4", [3]float64{0.29887, 0.28804, 0.16471}},
	}
	cells, totals := &Cells{Title: "Table 2, time per iteration", Columns: g.Methods}, make([]float64, len(g.Methods))
	for _, line := range printed {
		row := CellRow{Label: line.function}
		for m := range g.Methods {
			cell, sum, runs := PrintedCell{Printed: fmt.Sprintf("%.3f s", line.seconds[m])}, 0.0, 0.0
			for _, rows := range g.Problems {
				if r := rows[m]; r.Job.Problem.Func.Name == line.function {
					cell.Job, sum, runs = cmp.Or(cell.Job, r.Job), sum+1e6*r.Seconds/float64(max(r.Iterations, 1)), runs+1
				}
			}
			if runs > 0 {
				cell.Measured = fmt.Sprintf("%.2f µs", sum/runs)
				totals[m] += sum / runs
			}
			row.Cells = append(row.Cells, cell)
		}
		cells.Rows = append(cells.Rows, row)
	}
	return cells, totals
}

func judgeMHS(g Grid) ([]Claim, *Cells) {
	cells := g.printedTable("Table 2, iterations", "mhs-table2.csv", 3, func(method string, rows []Row) (Row, string) {
		switch r := rows[slices.Index(g.Methods, method)]; r.Status {
		case session.Converged:
			return r, strconv.Itoa(r.Iterations)
		case session.MaxIter:
			return r, ">1000"
		default:
			return r, "Fail"
		}
	})
	var matched, total, fails, stillFail int
	var converges *Job
	for _, row := range cells.Rows {
		for _, c := range row.Cells {
			total++
			if c.Matches() {
				matched++
			}
			if c.Printed != "Fail" {
				continue
			}
			fails++
			if c.Matches() {
				stillFail++
			} else {
				converges = cmp.Or(converges, c.Job)
			}
		}
	}
	claims := []Claim{g.solves(0, 100), {
		Claim: "The iteration counts of Table 2", Printed: "140 cells", Measured: fmt.Sprintf("%d of %d match exactly", matched, total),
		Verdict: verdict(percent(matched, total) >= 90, percent(matched, total) >= 50), Rule: "it holds if at least 90% of the cells match exactly, and partly if at least half do",
	}, {
		Claim: "PR, HS and DY find no step on Wood", Printed: "12 cells Fail", Measured: fmt.Sprintf("%d of %d fail in this way", stillFail, fails),
		Verdict: verdict(stillFail == fails, 2*stillFail >= fails), Rule: "it holds if all these runs fail, and partly if at least half do", Example: converges,
	}}
	for i, printed := range [][3]float64{{75, 7.14, 17.86}, {46.43, 25, 28.57}, {46.43, 25, 28.57}, {89.29, 7.14, 3.57}} {
		s := g.Summaries(ByIterations, i+1)[0]
		better, equal, worse := percent(s.Better, s.Problems), percent(s.Equal, s.Problems), percent(s.Worse, s.Problems)
		claims = append(claims, Claim{
			Claim:    "MHS is better / equal / worse than " + paperName(s.Against),
			Printed:  fmt.Sprintf("%.0f / %.0f / %.0f%%", printed[0], printed[1], printed[2]),
			Measured: fmt.Sprintf("%.0f / %.0f / %.0f%%", better, equal, worse),
			Verdict:  verdict(max(math.Abs(better-printed[0]), math.Abs(equal-printed[1]), math.Abs(worse-printed[2])) <= 10, better > worse),
			Rule:     "it holds if each share is within 10 percentage points of the printed one, and partly if MHS is still better more often than worse",
		})
	}
	return claims, cells
}
