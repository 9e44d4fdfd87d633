package tomltext

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestBackslashes(t *testing.T) {
	for text, want := range map[string]string{
		`"\beta, \theta, \nabla f, \rho, \frac{a}{b}, \alpha, \epsilon, \xi"`: `\beta, \theta, \nabla f, \rho, \frac{a}{b}, \alpha, \epsilon, \xi`,

		`"one\ntheta = 2\tthen \"q\" \\beta \u03b2eta"`: "one\ntheta = 2\tthen \"q\" \\beta βeta",
		"\"\"\"\n\\beta \\\n  \\tau\"\"\" # \\x":        `\beta \tau`,
		`'\beta "\b'`:                                   `\beta "\b`,
		`"@C:\\Users\\a.txt"`:                           `@C:\Users\a.txt`,
		`"one\nsee data.csv"`:                           "one\nsee data.csv",
	} {
		if top, _, err := Decode("f", "v = "+text); top["v"] != want {
			t.Errorf("%s: got %q, %v", text, top["v"], err)
		}
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	for text, want := range map[string][]string{
		"\n" + `x0 = "@C:\Users\me\x.txt"`:   {"f:2:", "backslash", `'@C:\Users\me\x.txt'`},
		`data = "runs\trial.csv"`:            {"f:1:", "backslash"},
		"n = 1\nn = 2":                       {"f:2:", "only once"},
		"[view]\n[view]":                     {"f:2:", "only once"},
		"func = booth":                       {"needs quotes"},
		"func = \"booth\nn = 2":              {"f:1:", "not closed"},
		"n = 1\ntext = \"\"\"a\nb\nc":        {"f:2:", "three quotes"},
		"x0 = [1, 2\nn = 2":                  {"f:1:", "not closed"},
		"x0 = [1 2]":                         {"commas"},
		"x0 = -1.2, 1":                       {"square brackets"},
		"sigma = 0,4":                        {"a point"},
		"sigma = .4":                         {"as in 0.5 or 5"},
		"sigma: 0.4":                         {"key = value"},
		"max iter = 4":                       {"no spaces"},
		"sigma =":                            {"a value"},
		"sigma = 0.4;":                       {"remove the ;"},
		"// mine\nn = 2":                     {"begins with #"},
		"beta = 'g'y/d'y'":                   {"double ones"},
		`text = "a "b" c"`:                   {`\"`},
		"[[scene]\ntext = 'a'":               {"f:1:", "[[scene]]"},
		"func = “booth”\nsigma = 0.4\nn = x": {"f:3:"},
	} {
		_, _, err := Decode("f", text)
		for _, part := range want {
			if err == nil || !strings.Contains(err.Error(), part) {
				t.Errorf("%q: got %v, want %s", text, err, part)
			}
		}
	}
}

func TestLosesComments(t *testing.T) {
	path := filepath.Join(t.TempDir(), "f.toml")
	for text, want := range map[string]bool{Banner + "\r\nfunc = \"a # b\"\n": false, "n = 2 # mine": true, "t = '''\n# a\n'''": false} {
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil || LosesComments(path) != want {
			t.Errorf("%q: want %v; %v", text, want, err)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add("a = \"\\beta\\n\" # c\nb = [1,\n'''x\n'''")
	f.Fuzz(func(t *testing.T, text string) {
		if _, _, err := Decode("f", text); err != nil && strings.ContainsAny(err.Error(), "\x1b\r\n") {
			t.Errorf("control character in %q", err)
		}
	})
}
