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

	"cglab/internal/text/textio"

	"cglab/funcs"
	"cglab/internal/sheet"
	"cglab/internal/text/files"
	"cglab/internal/text/names"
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

// A listedSuite is a built-in suite that is not made until it is asked for.
type listedSuite struct {
	name  string
	suite func() Suite
}

// listSuite lists a suite of the problems, which it makes once.
func listSuite(name, about string, problems func() []session.Problem) listedSuite {
	return listedSuite{name, sync.OnceValue(func() Suite { return Suite{Name: name, About: about, Cases: labelled(problems())} })}
}

func catalogue() []listedSuite {
	var list []listedSuite
	for _, s := range builtIn() {
		list = append(list, listedSuite{s.Name, func() Suite { return s }})
	}
	return append(list, collections...)
}

// Suites returns the five papers' suites, then "all", which joins them, and then the standard collections.
func Suites() []Suite {
	var suites []Suite
	for _, listed := range catalogue() {
		suites = append(suites, listed.suite())
	}
	return suites
}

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
	return append(suites, Suite{Name: "all", About: "the five papers' problems together", Cases: labelled(all)})
})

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
	index := names.NewIndex("suite", "", catalogue(), func(s listedSuite) []string { return []string{s.name} })
	listed, unknown := index.Find(nameOrPath)
	if unknown == nil {
		return listed.suite(), nil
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
