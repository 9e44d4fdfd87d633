package cli

import (
	"encoding/json"
	"fmt"
	"image/gif"
	"math"
	"os"
	"reflect"
	"regexp"
	"strings"
	"testing"
)

// inFolder moves the test to a new folder that holds the files.
func inFolder(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

// sharesOf gives each method's profile at τ = 1 and at its end.
func sharesOf(profile any) map[string][2]float64 {
	shares := map[string][2]float64{}
	round := func(v any) float64 { return math.Round(1e4*v.(float64)) / 1e4 }
	for _, curve := range profile.([]any) {
		shares[at(curve, "method").(string)] = [2]float64{round(at(curve, "points", 0, 1)), round(at(curve, "points", -1, 1))}
	}
	return shares
}

// Each case is refused as it says, or else gives every outcome that it lists.
func TestTablesAsPeopleWriteThem(t *testing.T) {
	var cases []struct {
		Name, Refusal, Says string
		Args                []string
		Files               map[string]string
		Shares              map[string][2]float64
		X                   []float64
		Rows                [][2]any
	}
	text, err := os.ReadFile("testdata/tables.json")
	if err != nil || json.Unmarshal(text, &cases) != nil || len(cases) == 0 {
		t.Fatalf("the cases do not load: %v", err)
	}
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			inFolder(t, c.Files)
			got := cglab(c.Args...)
			if (got.status == exitBadInput) != (c.Refusal != "") || !regexp.MustCompile(c.Refusal+c.Says).MatchString(got.errors) {
				t.Fatalf("%+v", got)
			}
			if c.Refusal != "" {
				return
			}
			out := asJSON(t, c.Args...)
			if c.Shares != nil && !strings.EqualFold(fmt.Sprint(sharesOf(out["profile"])), fmt.Sprint(c.Shares)) {
				t.Errorf("got %v, want %v", sharesOf(out["profile"]), c.Shares)
			}
			for i, want := range c.X {
				if x := at(out["runs"], 0, "x", i).(float64); math.Abs(x-want) > 1e-6 {
					t.Errorf("x is %v, want %v", x, want)
				}
			}
			for i, want := range c.Rows {
				if row := at(out["rows"], i); want != [2]any{at(row, "func"), at(row, "n")} {
					t.Errorf("got %v, want %v", row, want)
				}
			}
		})
	}
}

func TestATablesOptionsAreSavedWithTheSetUp(t *testing.T) {
	inFolder(t, map[string]string{"d.csv": "t,9\nt,1,2,3,4\ny,2,lost,6,-1\n"})
	cglab("run", "--data", "d.csv#2-3", "--transpose", "--failed", "lost", "--failed", "-1", "--failed", "", "--role", "y=decimal-point",
		"--func", "sum(i=1..rows, (y[i] - x1)^2)", "--save", "s.toml")
	if x := at(asJSON(t, "run", "s.toml")["runs"], 0, "x", 0).(float64); math.Abs(x-4) > 1e-6 {
		t.Errorf("x is %v", x)
	}
}

func TestTheNoteSaysWhatWasReadAndLeftOut(t *testing.T) {
	inFolder(t, map[string]string{
		"r.csv": "problem,method,nit,Result,host\nA,FR,10,converged,a\nA,PRP,20,failed,a\n# later\nTotal,,30,,\n",
		"s.csv": "func,d,IP,note\nbooth,2,3,easy\nhager,4,i/n,\n",
		"x.txt": "n = 2\n1\n2\n",
	})
	for line, want := range map[string]string{
		"profile r.csv": "Read 1 problem from r.csv, named by problem, for the methods FR and PRP. The cost is nit; 1 run failed, going by Result.\n" +
			`cglab: Left out of r.csv: the column host; lines 4-5 (from "# later").`,
		"run --func booth --x0 @x.txt":    `Left out of x.txt: line 1 ("n = 2").`,
		"profile r.csv --role hots=n":     `no column or row is called "hots"`,
		"profile r.csv --role host=ignor": "did you mean ignore",

		"compare --suite s.csv --role d=n --role IP=x0": "Read 2 problems from s.csv, by the columns func, d and IP.",
	} {
		if got := cglab(strings.Fields(line)...); !strings.Contains(got.errors, want) {
			t.Errorf("cglab %s said %swant %s", line, got.errors, want)
		}
	}
}

func TestEveryFormatOfAComparisonGivesItsProfile(t *testing.T) {
	inFolder(t, nil)
	compare := strings.Fields("compare --suite mhs --method fr,prp+ --max-iter 50 --by evals --rows")
	want := asJSON(t, compare...)["profile"]
	for _, name := range []string{"r.tsv", "r.xlsx", "r.json", "r.tex", "r.xlsx#results"} {
		cglab(append(compare, "--out", strings.TrimSuffix(name, "#results"))...)
		if got := asJSON(t, "profile", name, "--by", "evals")["profile"]; !reflect.DeepEqual(got, want) {
			t.Errorf("%s: %v\nwant %v", name, got, want)
		}
	}
	for _, name := range []string{"r.xlsx", "r.json"} {
		compare[2] = name
		if got := asJSON(t, compare...)["profile"]; !reflect.DeepEqual(got, want) {
			t.Errorf("%s as a suite: %v\nwant %v", name, got, want)
		}
	}
	cglab("run", "--func", "booth", "--method", "fr,hs", "--out", "run.json")
	if got := sharesOf(asJSON(t, "profile", "run.json")["profile"]); got["fr"] != [2]float64{1, 1} || len(got) != 2 {
		t.Errorf("a run's JSON gave %v", got)
	}
}

func TestAWideTableGivesItsProfile(t *testing.T) {
	compare := strings.Fields("compare --suite s.csv --method fr,prp+:sigma=0.4 --max-iter 50 --by evals --wide")
	inFolder(t, map[string]string{"s.csv": "func,n,x0\nbooth,2,\next-rosenbrock,2,\nhager,4,3\n"})
	want := asJSON(t, compare...)["profile"]
	for _, name := range []string{"r.csv", "r.xlsx", "r.tex"} {
		cglab(append(compare, "--out", name)...)
		if got := asJSON(t, "profile", name, "--by", "evals")["profile"]; !reflect.DeepEqual(got, want) {
			t.Errorf("%s: %v\nwant %v", name, got, want)
		}
	}
}

func TestAFitIsInEveryFormat(t *testing.T) {
	inFolder(t, map[string]string{"d.csv": "n,Height (cm)\n1,2.1\n2,3.9\n2.5,\n3,6.2\n4,7.8\n"})
	run := []string{"run", "--data", "d.csv", "--fit", "height = sigma*n + b", "--x0", "b=5"}
	if fit := at(asJSON(t, run...)["runs"], 0, "fit"); at(fit, "parameters", 0, "name") != "sigma" || at(fit, "dof") != 2.0 {
		t.Errorf("got %v", fit)
	}
	for _, format := range []string{"table", "csv", "json", "latex"} {
		if got := cglab(append(run, "--format", format)...); got.status != exitDone || !strings.Contains(got.out, "0.09055") || !strings.Contains(got.out, "0.20248") {
			t.Errorf("%s lacks the slope's error or the residual SD: %+v", format, got)
		}
	}
	cglab(append(run, "--plot", "f.gif", "--chart", "fit")...)
	file, _ := os.Open("f.gif")
	defer file.Close()
	if film, err := gif.DecodeAll(file); err != nil || len(film.Image) < 3 {
		t.Errorf("the curve does not move: %v", err)
	}
}
