package setup_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const fit = "sum(i=1..rows, (v[i] - x1 - x2*t[i])^2)"

// among makes a folder with those files the working one.
func among(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := os.MkdirAll(filepath.Dir(name), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func TestAFitToData(t *testing.T) {
	among(t, map[string]string{"line.csv": "t,v\n1,3\n2,5\n3,7\n"})
	d := open(t, 100, 30)
	d.Press("f", "fit", "enter", "line.cs", "enter").Sees("✗").Press("v", "enter").Sees("3 rows; the columns are t, v", "v = a*t + b")
	d.Press("v = k*tt + c").Sees("✗ the right side uses no column").Press("esc").Has("fit", "")
	d.Press("f", "fit", "enter", "line.csv", "enter", "+t", "down", "k=3").Sees("It starts from k = 3, tt = 1, c = 1", "fitted")
	d.Press("enter").Has("fit", "v = k*tt + c+t").Has("method", "lm").Has("x0", "k=3")
	d.Press("x", "c=2").Press("enter").Has("x0", "c=2")
	d.Press("f", "your", "enter").Paste(fit).Press("enter").Has("func", fit).Has("stop", "2-norm").Has("method", "tmr1,tths,fr")
	d.Press("x", "i/n").Sees("gives (0.5, 1)").Press("enter").Has("x0", "i/n")
}

func TestATablesFlagsCanFollowItsPath(t *testing.T) {
	among(t, map[string]string{"across.csv": "t,1,2,3\nv,3,lost,7\n"})
	d := open(t, 100, 30)
	d.Press("f", "fit", "enter", "across.csv --transpose --failed lost", "enter", "enter", "enter").Has("fit", "v = a*t + b").Has("failed", "lost")
}

func TestTabCompletesAPath(t *testing.T) {
	among(t, map[string]string{"my  data/réd.csv": "t,v\n1,3\n", "my  data/rèd.txt": "1.5\n-2\n"})
	d := open(t, 80, 24)
	d.Press("o", "tab", "tab", "z", "tab").Sees("No file's name").Press("backspace", "m", "tab", "tab").Sees("my  data/r ", "rèd.txt, réd.csv")
	d.Press("é", "tab", "enter").Has("data", filepath.Join("my  data", "réd.csv"))
	d.Press("x", "@m", "tab", "rè", "tab", "enter").Sees("x0 (1.5, -2)")
}

func TestKeysWorkWhileALargeFileIsRead(t *testing.T) {
	rows := strings.Repeat("1.25,3.5\n", 8000)
	among(t, map[string]string{"large.csv": "t,v\n" + rows, "start.txt": strings.Repeat("1.0000005\n", 8000), "words.txt": strings.Repeat("no point\n", 8000)})
	d := open(t, 100, 30)
	askForData := func() (finish func()) { return d.Press("o", "down", "down", "large.csv").Begin("enter") }

	finish := askForData()
	d.Sees("Reading large.csv…", "esc give up").Press("esc").Lacks("Reading")
	finish()
	d.Has("data", "")

	// What is changed meanwhile stays, and an open editor learns the columns.
	finish = askForData()
	d.Press("S", "f", "booth", "enter", "f", "your", "enter").Paste(fit).Sees("✗", "Reading large.csv…").Has("data", "")
	finish()
	d.Has("data", "large.csv").Has("sigma", "0.15").Has("func", "booth").Sees("8000 rows of t, v").Lacks("✗").Lacks("Reading")

	d = open(t, 100, 30)
	finish = d.Press("x", "@start.txt").Begin("enter")
	d.Press("S").Sees("variables 2")
	finish()
	d.Sees("n 8000").Has("sigma", "0.15")

	// The later choice wins, and a fault is told when it is found.
	finish = d.Press("x", "@start.txt").Begin("enter")
	d.Press("x", "3", "enter")
	finish()
	d.Has("x0", "3").Press("x", "@words.txt", "enter").Sees("✗", "words.txt").Has("x0", "3")
}
