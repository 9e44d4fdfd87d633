package cli

import (
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"cglab/internal/lessons/glossary"
	"cglab/internal/plot/theme"
	"cglab/internal/report"
	"cglab/methods"
	"cglab/search"
	"cglab/session"
)

func TestExplain(t *testing.T) {
	for words, want := range map[string]string{
		"conjugate gradient": "dₖ = −gₖ + βₖ·dₖ₋₁", "fr": "Fletcher–Reeves", "--sigma": "σ (sigma)", "booth": "0 at (1, 3)",
		"zoom": "Nocedal", "": "panel path", "--help": "Usage:",
	} {
		if got := cglab(strings.Fields("explain " + words)...); got.status != exitDone || !strings.Contains(got.out, want) {
			t.Errorf("%q lacks %q: %+v", words, want, got)
		}
	}
	if got := cglab("explain", "line", "serch"); got.status != exitBadInput || got.out != "" || !strings.Contains(got.errors, "did you mean line search") {
		t.Errorf("%+v", got)
	}
	if got := cglab("__complete", "explain", "conjugate", "").out; !strings.Contains(got, "gradient\n") || strings.Contains(got, "sigma") {
		t.Errorf("after conjugate, completion offers %s", got)
	}
}

func TestExplanationsFitTheWidthAndLoseNothing(t *testing.T) {
	roles := theme.New(theme.NoColours, false)
	squeezed := func(text string) string { return strings.Join(strings.Fields(text), "") }
	for _, width := range []int{40, 80} {
		all := wordList(roles, width)
		for _, e := range glossary.All() {
			text := entryText(e, roles, width)
			if all += text; !strings.Contains(squeezed(text), squeezed(strings.Join(e.Text, ""))) {
				t.Errorf("%s is changed: %s", e.Name, text)
			}
		}
		for line := range strings.SplitSeq(all, "\n") {
			if utf8.RuneCountInString(line) > width {
				t.Errorf("wider than %d: %s", width, line)
			}
		}
	}
}

// vocabulary holds each word that the program shows, with the place where it was met.
type vocabulary map[string]string

func (v vocabulary) add(where string, words ...string) {
	for _, word := range words {
		v[word] = where
	}
}

func TestEveryPanelSettingStatusAndColumnIsInTheGlossary(t *testing.T) {
	shown := vocabulary{}
	for _, field := range session.Fields() {
		shown.add("a setting", field.Name)
	}
	// The view names its keys when it refuses one.
	_, keys, _ := strings.Cut(new(session.View).Set("no such key at all=1").Error(), "choose ")
	shown.add("a view key", strings.Split(strings.Replace(keys, " or ", ", ", 1), ", ")...)
	shown.add("a restart reason", stringsOf[methods.Cause]()...)
	shown.add("a step's verdict", stringsOf[methods.Verdict]()...)
	shown.add("a trial's phase", stringsOf[search.Phase]()...)
	shown.addSource(t, "../../session", "../../tui")
	commands := []string{"run --trace --method hz,shanno --func booth", "compare --suite mhs --method fr --rows", "sweep --func booth --method fr --deltas 0.01 --starts 2",
		"hunt --method amro", "reproduce mhs"}
	for _, catalogue := range report.Catalogues {
		commands = append(commands, "list "+catalogue)
	}
	for _, command := range commands {
		shown.addOutput(t, command)
	}

	for _, word := range []string{"sigma", "follow", "retry", "settle", "stalled", "saddle", "panel path", "Summary", "largest r", "band_low", "within_scatter", "g evals"} {
		if shown[word] == "" {
			t.Errorf("%q was not met, so this test no longer reads all of the program's lists", word)
		}
	}
	// Such a heading is the user's own value: a coordinate, a number, or a pair of axes.
	value := regexp.MustCompile(`^$|^x\d+$|^[-\d.e]+$| / | = `)
	terms := glossary.Terms()
	isTerm := func(e glossary.Entry) bool {
		return slices.ContainsFunc(terms, func(term glossary.Entry) bool { return term.Name == e.Name && term.Topic == e.Topic })
	}
	for _, word := range slices.Sorted(maps.Keys(shown)) {
		entries, _ := glossary.Find(word)
		_, notMethod := methods.Find(word)
		headsMethodColumn := notMethod == nil && strings.HasPrefix(shown[word], "a heading")
		if !value.MatchString(word) && !headsMethodColumn && !slices.ContainsFunc(entries, isTerm) {
			t.Errorf("%q (%s) needs an entry, or a place after `also:`, in internal/lessons/glossary/files", word, shown[word])
		}
	}
}

// stringsOf returns the names of an enumeration, whose String panics past the last.
func stringsOf[T interface {
	~uint8
	fmt.Stringer
}]() (list []string) {
	defer func() { _ = recover() }()
	for i := range 32 {
		list = append(list, T(i).String())
	}
	return list
}

// addOutput adds a command's JSON keys, CSV columns and printed headings.
func (v vocabulary) addOutput(t *testing.T, command string) {
	printed := func(format string) string { return cglab(strings.Fields(command + " --format " + format)...).out }
	var whole any
	if err := json.Unmarshal([]byte(printed("json")), &whole); err != nil {
		t.Fatalf("%s: %v", command, err)
	}
	v.addKeys("a JSON key of "+command, whole)
	header, _, _ := strings.Cut(printed("csv"), "\n")
	v.add("a CSV column of "+command, strings.Split(strings.TrimSpace(header), ",")...)
	lines := strings.Split(printed("table"), "\n")
	for i, line := range lines {
		if strings.HasPrefix(line, "─") {
			v.add("a heading of "+command, regexp.MustCompile(`  +`).Split(strings.TrimSpace(lines[i-1]), -1)...)
		}
	}
}

func (v vocabulary) addKeys(where string, value any) {
	switch value := value.(type) {
	case object:
		for key, inner := range value {
			v.add(where, key)
			v.addKeys(where, inner)
		}
	case []any:
		for _, inner := range value {
			v.addKeys(where, inner)
		}
	}
}

// addSource adds what only the source lists: the constants of a few types, and the titles and headings on the screens.
func (v vocabulary) addSource(t *testing.T, folders ...string) {
	for _, folder := range folders {
		err := filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
			if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
				return err
			}
			file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
			if err != nil {
				return err
			}
			for node := range ast.Preorder(file) {
				v.add("in "+path, wordsIn(node)...)
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}

func wordsIn(node ast.Node) []string {
	switch node := node.(type) {
	case *ast.ValueSpec:
		switch fmt.Sprint(node.Type) {
		case "Status", "PointKind", "Verdict", "HuntVerdict", "Quantity", "Measure":
			return literals("", node.Values...)
		case "Panel":
			return literals("panel ", node.Values...)
		}
	case *ast.KeyValueExpr:
		if fmt.Sprint(node.Key) == "Head" {
			return literals("", node.Value)
		}
	case *ast.CallExpr:
		if called, ok := node.Fun.(*ast.SelectorExpr); ok && called.Sel.Name == "Panel" {
			return literals("", node.Args...)
		}
	}
	return nil
}

func literals(prefix string, expressions ...ast.Expr) (texts []string) {
	for _, e := range expressions {
		if literal, ok := e.(*ast.BasicLit); ok && literal.Kind == token.STRING {
			text, _ := strconv.Unquote(literal.Value)
			texts = append(texts, prefix+text)
		}
	}
	return texts
}
