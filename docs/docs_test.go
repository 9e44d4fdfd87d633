// Package docs holds the manual, and the tests that keep it current.
package docs

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"cglab/funcs"
	"cglab/internal/lessons/glossary"
	"cglab/methods"
	"cglab/search"
	"cglab/session"
)

var update = flag.Bool("update", false, "rewrite the tables that are made from the catalogues")

func markdown(heads string, rows [][]string) string {
	text := "| " + strings.ReplaceAll(heads, ", ", " | ") + " |\n|" + strings.Repeat("---|", len(rows[0])) + "\n"
	for _, row := range rows {
		for _, cell := range row {
			text += "| " + strings.ReplaceAll(cell, "|", `\|`) + " "
		}
		text += "|\n"
	}
	return text
}

func code(s string) string { return "`" + s + "`" }

func tables() map[string]string {
	var rules, functions, searches [][]string
	for _, r := range methods.All() {
		name := code(r.Name)
		for _, p := range r.Method().Params() {
			if p.Value != 0 {
				name += fmt.Sprintf(" (%s %g)", code(p.Name), p.Value)
			}
		}
		rules = append(rules, []string{name, string(r.Family), r.Formula, r.Guarantee(), strings.TrimSuffix(r.Title, ".") + strings.TrimRight(". "+r.Note, " ")})
	}
	for _, f := range funcs.All() {
		functions = append(functions, []string{strings.TrimSpace(code(f.Name) + " " + f.Title), code(f.Formula), f.Dims.String(), f.StartText(), f.Minimum})
	}
	for _, s := range search.All() {
		name := code(s.Name)
		if p, has := s.Param(); has {
			name += fmt.Sprintf(" (%s)", strings.TrimSuffix(fmt.Sprintf("%s %g", code(p.Name), p.Value), " NaN"))
		}
		searches = append(searches, []string{name, s.Accepts, s.Looks, code(fmt.Sprint(s.FirstTrial()))})
	}
	return map[string]string{
		"methods.md":   markdown("name, family, formula, claims, whose", rules),
		"functions.md": markdown("name, f, n, start, minimum", functions),
		"searches.md":  markdown("name, accepts, looks for it, first trial", searches),
	}
}

// glossaryPage sets out the terms under their topics.
func glossaryPage() string {
	plain := strings.NewReplacer("*", `\*`, "~", `\~`)
	var page strings.Builder
	topic := ""
	for _, e := range glossary.Terms() {
		if e.Topic != topic {
			topic = e.Topic
			fmt.Fprintf(&page, "\n## %s\n", topic)
		}
		fmt.Fprintf(&page, "\n### %s\n", e.Name)
		for _, paragraph := range e.Text {
			fmt.Fprintf(&page, "\n%s\n", plain.Replace(paragraph))
		}
		fmt.Fprintf(&page, "\nSee also: %s.\n", strings.Join(e.See, ", "))
	}
	return page.String() + "\n"
}

func read(t *testing.T, path string) string {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

// keepCurrent checks the table that follows a marker in a page or, with -update, rewrites it.
func keepCurrent(t *testing.T, page, marker, table string) {
	from, to := "<!-- "+marker+" -->\n", "<!-- end -->"
	text := read(t, page)
	before, rest, _ := strings.Cut(text, from)
	_, after, _ := strings.Cut(rest, to)
	switch want := before + from + table + to + after; {
	case text == want:
	case !*update:
		t.Errorf("%s is out of date; run this test with -update", page)
	default:
		if err := os.WriteFile(page, []byte(want), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func TestTablesAreCurrent(t *testing.T) {
	for page, table := range tables() {
		keepCurrent(t, page, "table", table)
	}
}

func TestTheGlossaryIsCurrent(t *testing.T) {
	keepCurrent(t, "glossary.md", "glossary", glossaryPage())
}

func TestEverySettingIsDocumented(t *testing.T) {
	for _, field := range session.Fields() {
		if !strings.Contains(read(t, "cli.md"), code("--"+field.Name)) {
			t.Errorf("cli.md lacks --%s", field.Name)
		}
	}
}

func TestExampleFilesOpenAndLinksLeadSomewhere(t *testing.T) {
	examples := regexp.MustCompile("(?s)```toml\n(.*?)```").FindAllStringSubmatch(read(t, "files.md"), -1)
	for _, example := range examples {
		file, err := session.ParseFile("example", example[1])
		if err == nil {
			_, err = file.Setup.Plan()
		}
		if err != nil {
			t.Error(err)
		}
	}
	pages, _ := filepath.Glob("*.md")
	for _, page := range append(pages, "../README.md") {
		for _, link := range regexp.MustCompile(`\]\(([\w/]+\.\w+)`).FindAllStringSubmatch(read(t, page), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), link[1])); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
	}
	if len(examples) == 0 || len(pages) == 0 {
		t.Error("nothing was checked")
	}
}

func TestExampleRulesParse(t *testing.T) {
	found := 0
	for _, example := range regexp.MustCompile("(?s)```rules\n(.*?)```").FindAllStringSubmatch(read(t, "formulas.md"), -1) {
		rules, err := methods.SplitRules(example[1])
		if err != nil {
			t.Error(err)
		}
		for _, rule := range rules {
			found++
			if m, err := methods.Parse(rule.Text, ""); err != nil || m.Name() == "" || m.Rule().Note != "" {
				t.Errorf("%s: %v", rule.Text, err)
			}
		}
	}
	if found != 4 {
		t.Errorf("found %d rules, want 4", found)
	}
}
