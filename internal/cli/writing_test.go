package cli

import (
	"bytes"
	"context"
	"errors"
	"os"
	"strings"
	"testing"

	"cglab/internal/report"
	"cglab/methods"
	"cglab/session"
	"cglab/session/study"
)

func contentOf(path string) string {
	text, _ := os.ReadFile(path)
	return string(text)
}

func TestNoCommandWritesOverWhatItReads(t *testing.T) {
	given := map[string]string{
		"suite.csv": "func\nbooth\n", "start.txt": "1\n2\n", "data.csv": "t,y\n1,2\n2,4\n", "results.csv": "problem,a,b\np,1,2\n",
		"setup.toml":  "func = 'booth'\nx0 = '@start.txt'\n",
		"fit.toml":    "func = 'sum(i=1..rows, (y[i] - x1*t[i])^2)'\nx0 = 1\ndata = 'data.csv'\n",
		"lesson.toml": "title = 'A'\n[[scene]]\ntext = 'a'\n",
	}
	inFolder(t, given)
	lines := []string{
		"compare --suite suite.csv --save suite.csv", "compare --suite suite.csv --out ./suite.csv", "sweep --suite suite.csv --save suite.csv",
		"run --func booth --x0 @start.txt --save start.txt", "run setup.toml --save start.txt", "run setup.toml --out start.txt",
		"run setup.toml --out setup.toml --format json", "run lesson.toml --save lesson.toml", "run fit.toml --out data.csv",
		"profile results.csv --out results.csv",
	}
	if os.Symlink(".", "here") == nil {
		lines = append(lines, "run --save new.txt --out here/new.txt", "run setup.toml --out here/start.txt")
	}
	for _, line := range lines {
		if got := cglab(strings.Fields(line)...); got.status != exitBadInput || !strings.Contains(got.errors, "would overwrite") {
			t.Errorf("cglab %s: %+v", line, got)
		}
	}
	for name, text := range given {
		if contentOf(name) != text {
			t.Errorf("%s has changed", name)
		}
	}
}

func TestSavingKeepsReferencesAndWarnsOfComments(t *testing.T) {
	inFolder(t, map[string]string{
		"start.txt": "1\n", "data.csv": "t,y\n1,2\n2,4\n",
		"fit.toml": "func = 'sum(i=1..rows, (y[i] - x1*t[i])^2)' # mine\nx0 = '@start.txt'\ndata = 'data.csv'\n",
	})
	for _, warned := range []bool{true, false} {
		if got := cglab("run", "fit.toml", "--save", "fit.toml"); got.status != exitDone || strings.Contains(got.errors, "comments") != warned {
			t.Errorf("%+v", got)
		}
	}
	if err := os.Mkdir("sub", 0o700); err != nil {
		t.Fatal(err)
	}
	cglab("run", "fit.toml", "--save", "sub/fit.toml")
	if saved := contentOf("sub/fit.toml"); !strings.Contains(saved, `x0 = "@../start.txt"`) || !strings.Contains(saved, `data = "../data.csv"`) {
		t.Errorf("saved as\n%s", saved)
	}
	if got := cglab("run", "sub/fit.toml"); got.status != exitDone {
		t.Errorf("%+v", got)
	}
}

func TestTheEndingChoosesTheFormat(t *testing.T) {
	inFolder(t, nil)
	for _, c := range []struct{ flags, file, begins, warning string }{
		{"--out a.tsv", "a.tsv", "problem\tfunc\t", ""},
		{"--out a.XLSX", "a.XLSX", "PK", ""},
		{"--out plain", "plain", "booth, n = 2", ""},
		{"--out a.dat --format csv", "a.dat", "problem,func,", ""},
		{"--out -", "-", "", ""},
		{"--out a.pdf", "a.pdf", "booth, n = 2", "--plot"},
		{"--out a.xls --format csv", "a.xls", "problem,func,", "not a real .xls"},
		{"--out a.html", "a.html", "booth, n = 2", "--format"},
		{"--out b.xlsx --format csv", "b.xlsx", "problem,func,", "leave out --format"},
	} {
		got := cglab(strings.Fields("run --func booth " + c.flags)...)
		text := contentOf(c.file)
		if !strings.HasPrefix(text, c.begins) || (text == "") != (c.begins == "") || !strings.Contains(got.errors, c.warning) ||
			got.status != exitDone || (got.errors == "") != (c.warning == "") || (got.out != "") != (c.file == "-") {
			t.Errorf("%s: %+v, and the file has %.20q", c.flags, got, text)
		}
	}
}

// A closedPipe notes whether a file was there by the first write, which would have ended the program.
type closedPipe struct {
	file          string
	writes, early int
}

func (p *closedPipe) Write([]byte) (int, error) {
	p.writes++
	if contentOf(p.file) == "" {
		p.early++
	}
	return 0, errors.New("broken pipe")
}

func TestFilesAreWrittenBeforeStandardOutput(t *testing.T) {
	inFolder(t, nil)
	pipe := &closedPipe{file: "p.svg"}
	execute(context.Background(), strings.Fields("compare --suite mhs --method hz --format csv --plot p.svg"), pipe, &bytes.Buffer{})
	if pipe.writes == 0 || pipe.early > 0 {
		t.Errorf("%+v", pipe)
	}
}

func TestAnInterruptBeforeAnyRunLeavesTheFilesAlone(t *testing.T) {
	inFolder(t, map[string]string{"r.csv": "good", "p.svg": "good"})
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	for _, command := range []string{"run", "compare --suite mhs", "sweep", "reproduce mhs"} {
		var out bytes.Buffer
		status := execute(ctx, strings.Fields(command+" --out r.csv --plot p.svg"), &out, &out)
		if status != exitInterrupted || contentOf("r.csv")+contentOf("p.svg") != "goodgood" {
			t.Errorf("%s: status %d, %s", command, status, &out)
		}
	}
}

func TestPartialResultsSaySoInEveryFormat(t *testing.T) {
	inFolder(t, nil)
	suite, errSuite := study.FindSuite("mhs")
	hz, errMethod := methods.Find("hz")
	comparison, err := study.NewComparison(suite, []methods.Method{hz}, session.DefaultOptions(), study.ByEvals)
	if err := errors.Join(errSuite, errMethod, err, comparison.Run(context.Background(), 1)); err != nil {
		t.Fatal(err)
	}
	partial := report.Comparison(comparison, study.ByEvals, 0, false).Partial(28, 40)
	for name, want := range map[string]string{
		"r.txt": "Stopped after 28 of 40", "r.tex": `\textbf{Stopped after 28 of 40`, "r.json": `"partial": true`,
		"r.csv": ",stopped after 28 of 40 runs\n", "r.tsv": "\tpartial\n", "r.xlsx": "PK",
	} {
		format, _ := report.FormatOf(name)
		if err := partial.WriteFile(name, format); err != nil || !strings.Contains(contentOf(name), want) {
			t.Errorf("%s: %v\n%.300s", name, err, contentOf(name))
		}
	}
	for _, name := range []string{"r.csv", "r.json", "r.xlsx"} {
		if got := cglab("profile", name); got.status != exitDone || !strings.Contains(got.errors, "results are partial") {
			t.Errorf("%s: %+v", name, got)
		}
	}
	if err := partial.Plot("p.svg"); err != nil || !strings.Contains(contentOf("p.svg"), "Partial") {
		t.Errorf("the figure does not say so: %v", err)
	}
}
