// Package release holds today's program to what each release did. It runs the cases in testdata through
// the releases that .ci/releases lists, and through today's program, and compares the results.
//
//	go test ./internal/release -releases                 build the releases from git, and run every case
//	go test ./internal/release -releases -built DIR      take them from DIR/cglab-COMMIT
//	go test ./internal/release -releases -run /tables    only the cases in testdata/tables.txt
//
// testdata/README.md says how to write a case, and how to list a correction.
package release

import (
	"bytes"
	"flag"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
)

var (
	wanted = flag.Bool("releases", false, "compare today's program with each release")
	built  = flag.String("built", "", "a folder that holds each release as cglab-COMMIT, to save building them")
)

func TestWhatTheReleasesDidStillHolds(t *testing.T) {
	releases, today := programs(t)
	corrections := readCorrections(t)
	t.Cleanup(func() {
		ranEveryCase := !strings.Contains(flag.Lookup("test.run").Value.String(), "/")
		for _, c := range corrections {
			if ranEveryCase && !c.used.Load() {
				t.Errorf("corrections.txt: no case needs %q", c.name)
			}
		}
	})
	for _, c := range readCases(t, releases[0]) {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			for _, broken := range check(t, c, releases, today, corrections) {
				t.Error(broken)
			}
		})
	}
}

// check returns the promises that today's program breaks in a case. The releases come newest first.
//
// Each release in turn goes through the commands, and leaves its files for the next command to read. The newest
// release that accepts a command, given those files, sets what today's program must do with them.
func check(t *testing.T, c testCase, releases []program, today program, corrections []*correction) (broken []string) {
	corrections = slices.DeleteFunc(slices.Clone(corrections), func(k *correction) bool { return !k.cases.MatchString(c.name) })
	judges := standing(releases, corrections)
	checked := make([][]folder, len(c.commands))
	for _, author := range releases {
		files := c.files
		for i, command := range c.commands {
			seen := slices.ContainsFunc(checked[i], func(f folder) bool { return maps.EqualFunc(f, files, bytes.Equal) })
			for _, judge := range judges {
				if seen {
					break
				}
				then := judge.run(t, command, files)
				if !then.accepted() {
					continue
				}
				seen, checked[i] = true, append(checked[i], files)
				if found := uncorrected(differences(then, today.run(t, command, files)), corrections); found != nil {
					broken = append(broken, fmt.Sprintf("cglab %q\ndiffers from %s in %d places:\n%s", command.args, judge.name, len(found), firstFew(found)))
				}
			}
			if i+1 < len(c.commands) && command.writes() {
				files = files.with(author.run(t, command, files).written)
			}
		}
	}
	for i, command := range c.commands {
		if checked[i] == nil {
			broken = append(broken, fmt.Sprintf("no release accepts cglab %q, so it checks nothing", command.args))
		}
	}
	return broken
}

func firstFew(found []difference) string {
	var lines []string
	for _, d := range found[:min(len(found), 5)] {
		lines = append(lines, fmt.Sprintf("  %.300s", d))
	}
	return strings.Join(lines, "\n")
}

// The newest release stands in for today's program here, so that the planted break is the only one.
func TestAPlantedBreakIsFound(t *testing.T) {
	releases, _ := programs(t)
	c := parseCases(t, "planted", "= all\n$ run --method fr --save s.toml\n$ run s.toml --format csv --out r.csv\n$ run --help\n")[0]
	replace := func(old, with string) func(*outcome) {
		return func(o *outcome) {
			o.printed = bytes.ReplaceAll(o.printed, []byte(old), []byte(with))
			for name, text := range o.written {
				o.written[name] = bytes.ReplaceAll(text, []byte(old), []byte(with))
			}
		}
	}
	for want, plant := range map[string]func(*outcome){
		"":                       replace("met the tolerance", "is small enough"),
		"exit":                   func(o *outcome) { o.status = 2 },
		"s.toml: was":            func(o *outcome) { delete(o.written, "s.toml") },
		"runs.0.gnorm":           replace(`"gnorm"`, `"g_norm"`),
		"runs.0.status":          replace(`"converged"`, `"solved"`),
		"r.csv.columns":          replace("problem,func", "func,problem"),
		"--max-iter: was listed": replace("--max-iter", "--steps-limit"),
	} {
		changed := releases[0]
		changed.tamper = plant
		got := strings.Join(check(t, c, releases[:1], changed, nil), "\n")
		if !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("want %q to be found, and got %q", want, got)
		}
	}
}
