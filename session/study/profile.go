package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"cglab/methods"

	"cglab/internal/sheet"
	"cglab/internal/text/files"
	"cglab/session"
)

// Costs is a cost for each problem and method, +Inf where the method failed.
type Costs struct {
	Methods  []string
	Problems [][]float64
}

func costOf(solved bool, cost float64) float64 {
	if !solved {
		return math.Inf(1)
	}
	return cost
}

// Profile is a Dolan–Moré performance profile: a curve for each method.
type Profile []Curve

// Curve is ρ(τ), the share of problems that a method solves within τ times the best cost.
type Curve struct {
	Method string
	Points [][2]float64 // the corners (τ, ρ) of the step curve, from τ = 1
}

// At returns ρ(τ).
func (c Curve) At(tau float64) (share float64) {
	for _, p := range c.Points {
		if p[0] <= tau {
			share = p[1]
		}
	}
	return share
}

// Reach returns the largest τ at which any curve still rises.
func (p Profile) Reach() float64 {
	reach := 1.0
	for _, c := range p {
		reach = max(reach, c.Points[len(c.Points)-1][0])
	}
	return reach
}

// Profile returns the performance profile. Ties all get ratio 1, a failure never counts, and
// a problem that nobody solves stays in the denominator. A count of 0 is taken as 1, and a
// time of 0 as the shortest time in the table.
func (c Costs) Profile(by Measure) Profile {
	zero := c.standInForZero(by)
	ratios := make([][]float64, len(c.Methods))
	lift := func(cost float64) float64 {
		if cost == 0 {
			return zero
		}
		return cost
	}
	for _, costs := range c.Problems {
		best := math.Inf(1)
		for _, cost := range costs {
			best = min(best, lift(cost))
		}
		for m, cost := range costs {
			if !math.IsInf(cost, 1) {
				ratios[m] = append(ratios[m], min(lift(cost)/best, math.MaxFloat64))
			}
		}
	}
	profile := make(Profile, len(c.Methods))
	for m, name := range c.Methods {
		slices.Sort(ratios[m])
		points := [][2]float64{{1, 0}}
		for solved, tau := range ratios[m] {
			if tau > points[len(points)-1][0] {
				points = append(points, [2]float64{tau})
			}
			points[len(points)-1][1] = float64(solved+1) / float64(len(c.Problems))
		}
		profile[m] = Curve{name, points}
	}
	return profile
}

// standInForZero is 1 in a table of counts. Times, and any table with fractions, have no such unit.
func (c Costs) standInForZero(by Measure) float64 {
	least := math.MaxFloat64
	for _, costs := range c.Problems {
		for _, cost := range costs {
			if cost > 0 {
				least = min(least, cost)
			}
		}
	}
	if by == BySeconds && least < math.MaxFloat64 {
		return least
	}
	return min(1, least)
}

// ReadCosts merges result tables: what a comparison writes, or tables as papers print them.
// A method that has different results for one problem in two files is told apart by the files' names.
// Problems that some method has no result for are left out, and returned by label.
func ReadCosts(by Measure, paths ...string) (costs Costs, leftOut []string, err error) {
	if _, err := ParseMeasure(string(by)); err != nil {
		return Costs{}, nil, err
	}
	merged, err := ReadResults(by, nil, paths...)
	return merged.Costs, merged.LeftOut, err
}

// Results is result tables, merged.
type Results struct {
	Costs
	By      Measure  // what the costs count; "" if neither the caller nor a table says
	LeftOut []string // the problems that some method has no result for
	Notes   []string // how each table was read: what was left out, and any doubt
}

// ReadResults is ReadCosts for tables whose headings may need explaining. Each role is HEADING=ROLE, as in
// "flag=solved:0". With no measure, it takes the first of iterations, evals and seconds that the tables name.
func ReadResults(by Measure, roles []string, paths ...string) (Results, error) {
	return ReadResultsWith(by, session.TableOptions{Roles: roles}, paths...)
}

// ReadResultsWith is ReadResults with every option for a table.
func ReadResultsWith(by Measure, options session.TableOptions, paths ...string) (Results, error) {
	query, err := queryOf(options)
	if err != nil {
		return Results{}, err
	}
	query.By = string(by)
	return files.Interruptibly(func() (Results, error) {
		var notes []string
		tables := make([][]sheet.Result, len(paths))
		for i, path := range paths {
			read, err := sheet.ReadResults(path, query)
			if err != nil {
				return Results{}, err
			}
			tables[i], query.By, notes = read.Runs, read.By, append(notes, read.Notes...)
		}
		costs, leftOut, err := merge(tables, paths)
		return Results{costs, Measure(query.By), leftOut, notes}, cmp.Or(query.CheckUsed(), err)
	})
}

func isMethod(name string) bool {
	return slices.ContainsFunc(append(methods.All(), methods.Rivals()...), func(r *methods.Rule) bool { return strings.EqualFold(r.Name, name) })
}

// An index numbers names in the order in which they come.
type index struct {
	names []string
	at    map[string]int
}

func (x *index) add(key, name string) int {
	at, known := x.at[key]
	if !known {
		at = len(x.names)
		x.at[key], x.names = at, append(x.names, name)
	}
	return at
}

// gather gives each problem a row of costs, with NaN or nothing where a method has no result. The methods
// in byFile are named by their file. It returns those that have two different results for one problem.
func gather(tables [][]sheet.Result, paths []string, byFile map[string]bool) (costs Costs, labels []string, clashes map[string]bool) {
	problems, methods := index{at: map[string]int{}}, index{at: map[string]int{}}
	clashes = map[string]bool{}
	for i, results := range tables {
		for _, r := range results {
			if byFile[strings.ToLower(r.Method)] {
				r.Method += " (" + paths[i] + ")"
			}
			key, cost := strings.ToLower(r.Method), costOf(r.Solved, r.Cost)
			p, m := problems.add(r.Problem, r.Problem), methods.add(key, r.Method)
			if p == len(costs.Problems) {
				costs.Problems = append(costs.Problems, nil)
			}
			row := costs.Problems[p]
			for len(row) <= m {
				row = append(row, math.NaN())
			}
			if !math.IsNaN(row[m]) && row[m] != cost {
				clashes[key] = true
			}
			row[m], costs.Problems[p] = cost, row
		}
	}
	costs.Methods = methods.names
	return costs, problems.names, clashes
}

func merge(tables [][]sheet.Result, paths []string) (costs Costs, leftOut []string, err error) {
	all, labels, clashes := gather(tables, paths, nil)
	if len(clashes) > 0 {
		all, labels, _ = gather(tables, paths, clashes)
	}
	costs.Methods = all.Methods
	for p, row := range all.Problems {
		if len(row) == len(all.Methods) && !slices.ContainsFunc(row, math.IsNaN) {
			costs.Problems = append(costs.Problems, row)
		} else {
			leftOut = append(leftOut, labels[p])
		}
	}
	if len(costs.Problems) == 0 {
		return Costs{}, nil, fmt.Errorf("no problem in %s has a result for every method; each problem must have the same name in all the tables", strings.Join(paths, ", "))
	}
	return costs, leftOut, nil
}
