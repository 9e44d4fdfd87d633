package release

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// testCase is some files, and commands to run in turn beside them.
type testCase struct {
	name     string
	files    folder
	commands []command
	items    []string // each makes a case of its own, in which it stands for ITEM
}

type command struct {
	args     []string
	redirect string // the file that takes standard output
}

func (c command) has(flags ...string) bool {
	return slices.ContainsFunc(c.args, func(arg string) bool { return slices.Contains(flags, arg) })
}

func (c command) writes() bool { return c.redirect != "" || c.has("--out", "--save") }

var argument = regexp.MustCompile(`"[^"]*"|\S+`)

func parseCommand(line string) (c command) {
	line, c.redirect, _ = strings.Cut(line, " >> ")
	for _, arg := range argument.FindAllString(line, -1) {
		c.args = append(c.args, strings.Trim(arg, `"`))
	}
	if !c.has("--format", "--out", "--help", "--version", "--print", "completion") {
		c.args = append(c.args, "--format", "json")
	}
	return c
}

// sections cuts a file at its lines "= NAME", and returns each name with the lines under it.
func sections(text string) (all [][]string) {
	for _, section := range strings.Split("\n"+strings.ReplaceAll(text, "\r\n", "\n"), "\n= ")[1:] {
		all = append(all, strings.Split(strings.TrimRight(section, "\n"), "\n"))
	}
	return all
}

func parseCases(t *testing.T, group, text string) (cases []testCase) {
	for _, lines := range sections(text) {
		c := testCase{name: group + "/" + lines[0], files: folder{}}
		parts := strings.Split(strings.Join(lines, "\n"), "\n-- ")
		for _, line := range strings.Split(parts[0], "\n")[1:] {
			switch mark, rest, _ := strings.Cut(line, " "); mark {
			case "$":
				c.commands = append(c.commands, parseCommand(rest))
			case "|":
				c.items = append(c.items, strings.ReplaceAll(rest, "⏎", "\n"))
			case "#", "":
			default:
				t.Fatalf("%s: cannot read the line %q", c.name, line)
			}
		}
		for _, part := range parts[1:] {
			head, body, _ := strings.Cut(part, "\n")
			name, form, _ := strings.Cut(head, " ")
			c.files[name] = saved(t, body+"\n", form)
		}
		if c.commands == nil {
			c.commands = cases[len(cases)-1].commands
		}
		cases = append(cases, c)
	}
	return cases
}

// saved returns the text as a program of that kind would save it.
func saved(t *testing.T, text, form string) []byte {
	var err error
	switch windows := strings.ReplaceAll(text, "\n", "\r\n"); form {
	case "":
	case "cr":
		text = strings.ReplaceAll(text, "\n", "\r")
	case "bom":
		text = "\ufeff" + windows
	case "utf-16":
		text, err = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(windows)
	case "windows-1252":
		text, err = charmap.Windows1252.NewEncoder().String(windows)
	default:
		t.Fatalf("no file is saved as %q", form)
	}
	must(t, err)
	return []byte(text)
}

func readCases(t *testing.T, newest program) (cases []testCase) {
	paths, err := filepath.Glob("testdata/*.txt")
	must(t, err)
	for _, path := range slices.DeleteFunc(paths, func(path string) bool { return filepath.Base(path) == "corrections.txt" }) {
		text, err := os.ReadFile(path)
		must(t, err)
		for _, c := range parseCases(t, strings.TrimSuffix(filepath.Base(path), ".txt"), string(text)) {
			if c.items == nil {
				cases = append(cases, c)
			}
			for _, item := range c.items {
				for _, item := range expand(t, item, newest) {
					cases = append(cases, c.with(item))
				}
			}
		}
	}
	if len(cases) == 0 {
		t.Fatal("there are no cases")
	}
	return cases
}

// expand turns the item "every funcs" into the names and aliases that the release lists.
func expand(t *testing.T, item string, p program) (items []string) {
	catalogue, isList := strings.CutPrefix(item, "every ")
	if !isList {
		return []string{item}
	}
	var entries []struct {
		Name    string
		Aliases []string
	}
	must(t, json.Unmarshal(p.run(t, parseCommand("list "+catalogue), nil).printed, &entries))
	for _, e := range entries {
		items = append(append(items, e.Name), e.Aliases...)
	}
	return items
}

func (c testCase) with(item string) testCase {
	one := testCase{name: c.name + ": " + item, files: c.files}
	for _, each := range c.commands {
		each.args = slices.Clone(each.args)
		for i, arg := range each.args {
			each.args[i] = strings.ReplaceAll(arg, "ITEM", item)
		}
		one.commands = append(one.commands, each)
	}
	return one
}

// correction is a difference from a release that is meant.
type correction struct {
	name   string
	cases  *regexp.Regexp // the names of the cases that it applies to
	allows *regexp.Regexp // the differences that it excuses
	stands string         // or an earlier release that was right, where a later one was not
	used   atomic.Bool
}

func readCorrections(t *testing.T) (all []*correction) {
	text, err := os.ReadFile("testdata/corrections.txt")
	must(t, err)
	for _, lines := range sections(string(text)) {
		keys := map[string]string{}
		for _, line := range lines[1:] {
			key, value, _ := strings.Cut(line, ": ")
			keys[key] = value
		}
		if keys["why"] == "" || keys["cases"] == "" || (keys["allows"] == "") == (keys["stands"] == "") {
			t.Fatalf("the correction %q needs why, cases, and either allows or stands", lines[0])
		}
		c := &correction{name: lines[0], cases: regexp.MustCompile(keys["cases"]), stands: keys["stands"]}
		if c.stands == "" {
			c.allows = regexp.MustCompile(keys["allows"])
		}
		all = append(all, c)
	}
	return all
}

// standing returns the releases whose results count.
func standing(releases []program, corrections []*correction) []program {
	for _, c := range corrections {
		if at := slices.IndexFunc(releases, func(p program) bool { return p.name == c.stands }); at >= 0 {
			c.used.Store(true)
			return releases[at:]
		}
	}
	return releases
}

func uncorrected(found []difference, corrections []*correction) (left []difference) {
	for _, d := range found {
		at := slices.IndexFunc(corrections, func(c *correction) bool { return c.allows != nil && c.allows.MatchString(d.String()) })
		if at < 0 {
			left = append(left, d)
		} else {
			corrections[at].used.Store(true)
		}
	}
	return left
}
