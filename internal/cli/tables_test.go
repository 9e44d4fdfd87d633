package cli

import (
	"encoding/json"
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

// Each table gives the right profile, or is refused by name and gives it once the right role is added.
func TestTablesAsPeopleWriteThem(t *testing.T) {
	var cases []struct {
		Name, Refusal, Says string
		Args                []string
		Files               map[string]string
		Shares              map[string][2]float64
	}
	text, err := os.ReadFile("testdata/tables.json")
	if err != nil || json.Unmarshal(text, &cases) != nil || len(cases) == 0 {
		t.Fatalf("the cases do not load: %v", err)
	}
	wayOut := map[string]string{"outcome as a code": "convergence=solved:0", "gradient counts": "g_calls=g-evals", "a size column": "m=ignore"}
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			inFolder(t, c.Files)
			got := cglab(c.Args...)
			if got.status != exitDone || c.Shares == nil {
				if c.Refusal+c.Says == "" || got.status != exitBadInput || !regexp.MustCompile(c.Refusal+c.Says).MatchString(got.errors) {
					t.Fatalf("%+v", got)
				}
				if wayOut[c.Name] == "" {
					return
				}
				if !strings.Contains(got.errors, "--role "+wayOut[c.Name]) {
					t.Errorf("the way out is not shown: %s", got.errors)
				}
				c.Args = append(c.Args, "--role", wayOut[c.Name])
			}
			if shares := sharesOf(asJSON(t, c.Args...)["profile"]); !reflect.DeepEqual(shares, c.Shares) {
				t.Errorf("got %v, want %v", shares, c.Shares)
			}
		})
	}
}

func TestTheNoteSaysWhatWasReadAndLeftOut(t *testing.T) {
	inFolder(t, map[string]string{
		"r.csv": "problem,method,nit,Result,host\nA,FR,10,converged,a\nA,PRP,20,failed,a\n# later\nTotal,,30,,\n",
		"s.csv": "func,d,IP,note\nbooth,2,3,easy\nhager,4,i/n,\n",
		"x.txt": "n = 2\n1\n2\n",
	})
	for line, want := range map[string]string{
		"profile r.csv":                   `r.csv: 1 problem (by problem); methods FR, PRP; cost: nit; 1 failure, by Result; left out: host; line 4 "# later", line 5 "Total"`,
		"run --func booth --x0 @x.txt":    `x.txt: a start of 2 numbers; left out: line 1 "n = 2"`,
		"profile r.csv --role hots=n":     `no column or row is called "hots"`,
		"profile r.csv --role host=ignor": "did you mean ignore",

		"compare --suite s.csv --role d=n --role IP=x0": "s.csv: 2 problems (by func, d, IP); left out: note",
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
