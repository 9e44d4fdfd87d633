package study

import (
	"bytes"
	"cmp"
	"embed"
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"cglab/funcs"
	"cglab/internal/sheet"
	"cglab/internal/text/files"
	"cglab/internal/text/names"
	"cglab/internal/text/textio"
	"cglab/session"
)

//go:embed data
var data embed.FS

// Case is a problem with a label that no other in its suite has.
type Case struct {
	Label   string
	Problem session.Problem
}

// Suite is a list of test problems.
type Suite struct {
	Name, About string
	Cases       []Case
	Notes       []string // how its file was read, if it has one
}

// Single returns the suite of one problem.
func Single(p session.Problem) Suite {
	return Suite{Name: p.String(), Cases: []Case{{p.String(), p}}}
}

// Suites returns the five papers' suites, then "all", which joins them, and then the standard collections.
func Suites() []Suite { return slices.Clone(builtIn()) }

var builtIn = sync.OnceValue(func() []Suite {
	records := dataFile("suites.csv")
	var all []session.Problem
	for _, record := range records[1:] {
		row := sheet.SuiteRow{Func: record[1], N: must(strconv.Atoi(record[2]))}
		if record[3] != "" && record[3] != "standard" {
			row.X0 = must(textio.ScanList(record[3], false))
		}
		all = append(all, must(problemOf(row)))
	}
	var suites []Suite
	for _, p := range papers {
		var problems []session.Problem
		for i, record := range records[1:] {
			if record[0] == p.Name {
				problems = append(problems, all[i])
			}
		}
		suites = append(suites, Suite{Name: p.Name, About: "the problems of " + p.Authors, Cases: labelled(problems)})
	}
	return append(suites, Suite{Name: "all", About: "the five papers' problems together", Cases: labelled(all)},
		collection("mgh", "the problems of Moré, Garbow and Hillstrom"),
		collection("cutest", "problems of the CUTEst collection, with about 1000 variables"),
		collection("andrei", "the problems of Andrei's collection that are bounded below, with 1200 variables"))
})

// collection makes a suite of one of funcs.Collections, each function at its own n and start.
// It leaves out those that have no minimum to find.
func collection(name, about string) Suite {
	var problems []session.Problem
	for _, c := range funcs.Collections() {
		for _, f := range c.Funcs {
			if c.Name == name && !f.Unbounded {
				problems = append(problems, session.Problem{Func: f, N: f.DefaultN})
			}
		}
	}
	return Suite{Name: name, About: about, Cases: labelled(problems)}
}

// dataFile returns the records of an embedded table.
func dataFile(name string) [][]string {
	return must(csv.NewReader(bytes.NewReader(must(data.ReadFile("data/" + name)))).ReadAll())
}

// must is for the embedded data, which the tests read in full.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// FindSuite returns the built-in suite with that name, or else reads a table with
// the columns func, n and x0. Every bad row is reported with its line.
func FindSuite(nameOrPath string) (Suite, error) { return ReadSuite(nameOrPath, nil) }

// ReadSuite is FindSuite for a table whose headings need explaining. Each role is HEADING=ROLE, as in "IP=x0".
func ReadSuite(nameOrPath string, roles []string) (Suite, error) {
	return ReadSuiteWith(nameOrPath, session.TableOptions{Roles: roles})
}

// ReadSuiteWith is ReadSuite with every option for a table.
func ReadSuiteWith(nameOrPath string, options session.TableOptions) (Suite, error) {
	query, err := queryOf(options)
	if err != nil {
		return Suite{}, err
	}
	listed, unknown := names.NewIndex("suite", "", builtIn(), func(s Suite) []string { return []string{s.Name} }).Find(nameOrPath)
	if unknown == nil {
		return listed, nil
	}
	if !files.MeantAsFile(nameOrPath) && !strings.Contains(nameOrPath, "#") {
		return Suite{}, fmt.Errorf("%w (or give a CSV file)", unknown)
	}
	return files.Interruptibly(func() (Suite, error) {
		var problems []session.Problem
		var namesakes []string
		notes, err := sheet.ReadSuite(nameOrPath, maxRuns, query, func(row sheet.SuiteRow) error {
			if note := funcs.Namesake(row.Func); note != "" && !slices.Contains(namesakes, note) {
				namesakes = append(namesakes, note)
			}
			problem, err := problemOf(row)
			problems = append(problems, problem)
			return err
		})
		if len(problems) > maxRuns {
			err = fmt.Errorf("%s has %d problems, but the limit is %d runs; use fewer problems", nameOrPath, len(problems), maxRuns)
		}
		if err := cmp.Or(err, query.CheckUsed()); err != nil {
			return Suite{}, err
		}
		return Suite{Name: nameOrPath, About: "your own problems", Cases: labelled(problems), Notes: append(notes, namesakes...)}, nil
	})
}

func queryOf(options session.TableOptions) (sheet.Query, error) {
	query, err := sheet.NewQuery(sheet.Options(options))
	if err != nil {
		return query, fmt.Errorf("--role: %w", err)
	}
	query.IsMethod = isMethod
	query.IsFunc = func(text string) bool {
		_, err := funcs.Find(text)
		return err == nil
	}
	return query, nil
}

func problemOf(row sheet.SuiteRow) (session.Problem, error) {
	f, err := funcs.Find(row.Func)
	if err != nil {
		return session.Problem{}, err
	}
	problem, err := session.NewProblem(f, row.N, row.X0)
	if err != nil || row.Formula == "" {
		return problem, err
	}
	return problem.StartingFrom(row.Formula)
}

func labelled(problems []session.Problem) []Case {
	cases, seen := make([]Case, len(problems)), map[string]int{}
	for i, p := range problems {
		label := p.String()
		seen[label]++
		if seen[label] > 1 {
			label += fmt.Sprintf(" #%d", seen[label])
		}
		cases[i] = Case{label, p}
	}
	return cases
}

// Start is a starting point that papers use, as a pattern to repeat.
type Start struct {
	X0     []float64
	Papers []string
}

// Starts returns the starts that the papers use for a function, in their order.
func Starts(f *funcs.Func) []Start {
	var starts []Start
	for _, suite := range builtIn()[:len(papers)] {
		for _, c := range suite.Cases {
			if c.Problem.Func != f || c.Problem.X0 == nil {
				continue
			}
			i := slices.IndexFunc(starts, func(s Start) bool { return slices.Equal(s.X0, c.Problem.X0) })
			if i < 0 {
				i, starts = len(starts), append(starts, Start{X0: c.Problem.X0})
			}
			if !slices.Contains(starts[i].Papers, suite.Name) {
				starts[i].Papers = append(starts[i].Papers, suite.Name)
			}
		}
	}
	return starts
}
