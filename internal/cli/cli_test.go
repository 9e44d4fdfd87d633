package cli

import (
	"bytes"
	"context"
	"encoding/csv"
	"encoding/json"
	"maps"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
)

type outcome struct {
	status      int
	out, errors string
}

func cglab(args ...string) outcome {
	var out, errors bytes.Buffer
	status := execute(context.Background(), args, &out, &errors)
	return outcome{status, out.String(), errors.String()}
}

type object = map[string]any

func asJSON(t *testing.T, args ...string) (o object) {
	t.Helper()
	got := cglab(append(args, "--format", "json")...)
	if err := json.Unmarshal([]byte(got.out), &o); err != nil {
		t.Fatalf("%v: %v\n%+v", args, err, got)
	}
	return o
}

// at follows keys and indices into JSON. An index of −1 is the last.
func at(value any, path ...any) any {
	for _, step := range path {
		if i, isIndex := step.(int); isIndex {
			list := value.([]any)
			value = list[(i+len(list))%len(list)]
		} else {
			value = value.(object)[step.(string)]
		}
	}
	return value
}

func hasKeys(t *testing.T, value any, keys string, exactly bool) {
	t.Helper()
	got := value.(object)
	for key := range strings.FieldsSeq(keys) {
		if _, ok := got[key]; !ok || exactly && len(got) != len(strings.Fields(keys)) {
			t.Fatalf("keys %v, want %s", slices.Sorted(maps.Keys(got)), keys)
		}
	}
}

const runKeys = "method status message iterations restarts f_evals g_evals seconds violations checked worst_ratio f gnorm"

// These keys are a promise to users' scripts.
func TestJSONKeys(t *testing.T) {
	run := at(asJSON(t, "run", "--method", "hz", "--trace"), "runs", 0)
	hasKeys(t, run, runKeys+" x point eigenvalues kappa quadratic no_model steps", true)
	hasKeys(t, at(run, "steps", 1), "k f gnorm error conjugacy x g scale beta theta ratio band verdict restart d alpha trials floor", true)
	hasKeys(t, at(run, "steps", 1, "trials", 0), "alpha f slope phase", true)
	hasKeys(t, at(run, "steps", -1), "k f gnorm error conjugacy x g", true)
	if at(run, "steps", -1, "k") != at(run, "iterations") || !reflect.DeepEqual(at(run, "steps", 1, "band"), []any{nil, -0.875}) || at(run, "point") != "minimum" {
		t.Errorf("%v", run)
	}
	uphill := at(asJSON(t, "run", "--x0", "3", "--n", "200", "--beta", "2*g'g/(g'd)", "--on-ascent", "stop", "--trace"), "runs", 0)
	hasKeys(t, at(uphill, "steps", -1), "k f gnorm error conjugacy scale beta theta ratio band verdict", true)
	hasKeys(t, at(asJSON(t, "run", "--n", "10002"), "runs", 0), runKeys+" point", true)
	if bad := at(asJSON(t, "run", "--func", "log(x)", "--x0", "-1"), "runs", 0); at(bad, "f") != nil || at(bad, "status") != "bad-start" {
		t.Errorf("%v", bad)
	}

	comparison := asJSON(t, "compare", "--suite", "mhs")
	hasKeys(t, at(comparison, "rows", 0), runKeys+" problem func n x0 search delta sigma", true)
	hasKeys(t, at(comparison, "summary", 0), "method solved problems common iterations evals seconds against better equal worse violations violating_runs", false)
	hasKeys(t, at(comparison, "profile", 0), "method points", true)
	sweep := asJSON(t, "sweep", "--deltas", "1e-4,0.2", "--sigmas", "0.1 0.5", "--method", "fr")
	hasKeys(t, at(sweep, "cells", 2), "method delta sigma solved problems iterations evals", false)
	hasKeys(t, at(sweep, "best", 0), "method delta sigma", false)
	paper := at(asJSON(t, "reproduce", "three-term"), "papers", 0)
	hasKeys(t, paper, "paper assumptions claims rows cells", false)
	hasKeys(t, at(paper, "claims", 0), "claim printed measured verdict rule example", false)
}

func TestEvaluationsAddUpToTheTrials(t *testing.T) {
	run := at(asJSON(t, "run", "--method", "prp+", "--trace"), "runs", 0)
	values, slopes := 1.0, 1.0
	for _, step := range at(run, "steps").([]any) {
		trials, _ := at(step, "trials").([]any)
		for _, trial := range trials {
			values++
			if at(trial, "slope") != nil {
				slopes++
			}
		}
	}
	if at(run, "f_evals") != values || at(run, "g_evals") != slopes {
		t.Errorf("counted %v and %v, reported %v and %v", values, slopes, at(run, "f_evals"), at(run, "g_evals"))
	}
}

func TestExitStatusesAndMessages(t *testing.T) {
	t.Chdir(t.TempDir())
	for line, want := range map[string]outcome{
		"run --func Booth --method PR --c2 0.4":        {0, "prp     converged", ""},
		"run --max-iter 3":                             {1, "Stopped after 3 steps", ""},
		"run --out nowhere/a.csv":                      {1, "", "no folder nowhere"},
		"run --out . --func booth":                     {1, "converged", "cglab: "},
		"run --sigma 0.00005":                          {2, "", "--sigma: σ = 5e-05 is below δ = 0.0001; the Wolfe conditions need 0 < δ ≤ σ < 1"},
		"run --n 3":                                    {2, "", "needs even n; try n = 4"},
		"run --n 1e8":                                  {2, "", "limit of 10000000"},
		"run --trace --max-iter 2e6":                   {2, "", "the limit is 1000000"},
		"run --func booth --x0 1,2,3":                  {2, "", "x0 has 3 numbers"},
		"run --func rosenbrok":                         {2, "", "did you mean ext-rosenbrock"},
		"run --beta 2+g*y":                             {2, "", "  2+g*y\n    ^^^\n"},
		"run --search approx-wolfe --c1 0.5 --c2 0.9":  {2, "", "needs δ < 0.5"},
		"run --plot a.jpg":                             {2, "", "--plot"},
		"run --sigmas 0.1":                             {2, "", "unknown flag"},
		"run missing.toml":                             {2, "", "missing.toml"},
		"run --out z.toml --save z.toml":               {2, "", "would overwrite z.toml"},
		"profile m.csv --out ./m.csv":                  {2, "", "would overwrite ./m.csv"},
		"run --x0 -1.2 1":                              {2, "", `"1" is not a file`},
		"run --method g'y/d'y":                         {2, "", "--beta"},
		"run --method dprp:mu=1,5":                     {2, "", "with a point"},
		"run --beta g'y/d'y":                           {0, "rule1 is read as β = ", ""},
		"sweep --delta 0.3 --method fr":                {0, "Best cells", ""},
		"sweep --sigma 1e-5 --deltas 1e-6":             {0, "Best cells", ""},
		"reproduce tmr1 --sigma 0.3":                   {2, "", "cglab compare"},
		"compare":                                      {2, "", "needs --suite"},
		"compare --suite mhs --n 4":                    {2, "", "both choose the problems"},
		"compare --suite mhs --against FR --by evals":  {0, "against fr, by evals", ""},
		"sweep --deltas 0.5 --sigmas 0.1":              {2, "", "no cell"},
		"sweep --sigmas 0.1,1.5":                       {2, "", "1.5 is out of range"},
		"reproduce tmr":                                {2, "", "did you mean tmr1"},
		"list methods":                                 {0, "β = (‖g‖² − m·|gᵀp|)/dᵀy", ""},
		"list lessons --format json":                   {0, `{"name": "tour"`, ""},
		"lesson jamming --print":                       {0, "[[scene]]", ""},
		"list lessons":                                 {0, "Reading the papers\n", ""},
		"lesson tour --out tour.pdf":                   {2, "", "with .html"},
		"lesson --out tour.html":                       {2, "", "need a lesson's name"},
		"comprae":                                      {2, "", "did you mean compare?"},
		"--method all":                                 {2, "", "limit of 8"},
		"--func booth":                                 {2, "", "use `cglab run`"},
		"__complete run --method fr,t":                 {0, "fr,tmr1\n", "Completion"},
		"__complete lesson f":                          {0, "floor\t", "Completion"},
		"run --format latex --beta a_b:g'y/d'y --n 10": {0, `a\_b`, ""},
	} {
		got := cglab(strings.Fields(line)...)
		if got.status != want.status || !strings.Contains(got.out, want.out) || !strings.Contains(got.errors, want.errors) ||
			(got.out == "") != (want.out == "") || (got.errors == "") != (want.errors == "") {
			t.Errorf("cglab %s:\n%+v\nwant %+v", line, got, want)
		}
	}
}

func TestFlagsOverrideASavedFile(t *testing.T) {
	t.Chdir(t.TempDir())
	first := asJSON(t, "run", "--func", "ext-wood", "--beta", "g'y/d'y", "--sigma", "0.3", "--restart", "powell", "--save", "work.toml")
	again := asJSON(t, "run", "work.toml")
	if !reflect.DeepEqual(first["setup"], again["setup"]) || !reflect.DeepEqual(at(first, "runs", 0, "x"), at(again, "runs", 0, "x")) {
		t.Errorf("%v\n%v", first, again)
	}
	changed := asJSON(t, "run", "work.toml", "--c2", "0.2", "--beta", "0")["setup"]
	if at(changed, "sigma") != 0.2 || at(changed, "restart") != "powell" || !reflect.DeepEqual(at(changed, "beta"), []any{"0"}) {
		t.Errorf("%v", changed)
	}
}

func TestAComparisonsCSVGivesItsProfileAndServesAsASuite(t *testing.T) {
	t.Chdir(t.TempDir())
	want := asJSON(t, "compare", "--suite", "mhs", "--method", "fr,prp+", "--max-iter", "50", "--by", "evals")["profile"]
	for _, method := range []string{"fr", "prp+"} {
		cglab("compare", "--suite", "mhs", "--method", method, "--max-iter", "50", "--out", method+".csv")
	}
	if got := asJSON(t, "profile", "fr.csv", "prp+.csv", "--by", "evals")["profile"]; !reflect.DeepEqual(got, want) {
		t.Errorf("%v\nwant %v", got, want)
	}
	if got := asJSON(t, "compare", "--suite", "fr.csv", "--method", "fr,prp+", "--max-iter", "50", "--by", "evals")["profile"]; !reflect.DeepEqual(got, want) {
		t.Errorf("as a suite: %v\nwant %v", got, want)
	}
}

func TestTraceCSV(t *testing.T) {
	rows, err := csv.NewReader(strings.NewReader(cglab("run", "--func", "booth", "--method", "fr,hs", "--trace", "--format", "csv").out)).ReadAll()
	if err != nil || len(rows) != 7 || strings.Join(rows[1][:3], " ") != "fr 0 1154" || rows[4][0] != "hs" || !strings.HasSuffix(strings.Join(rows[0], " "), "x1 x2 error conjugacy") {
		t.Errorf("%v: %q", err, rows)
	}
}

func TestAnInterruptedStudyWritesWhatFinished(t *testing.T) {
	t.Chdir(t.TempDir())
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	var out, errors bytes.Buffer
	status := execute(ctx, []string{"compare", "--suite", "all", "--out", "partial.txt"}, &out, &errors)
	if text, _ := os.ReadFile("partial.txt"); status != exitInterrupted || !strings.Contains(string(text), "Stopped after 0 of 1878 runs") {
		t.Errorf("status %d, %s\n%s", status, errors.String(), text)
	}
}

func TestAHuntsExampleReplaysFromItsArgumentsAndItsFile(t *testing.T) {
	t.Chdir(t.TempDir())
	found := at(asJSON(t, "hunt", "--beta", "g'g/p'p; c = 0.95", "--sigma", "0.2", "--save", "example.toml"), "hunts", 0)
	hasKeys(t, found, "method verdict worst_ratio tried step example", false)
	args := []string{"run", "--trace"}
	for _, word := range at(found, "example").([]any) {
		args = append(args, word.(string))
	}
	for _, args := range [][]string{args, {"run", "example.toml", "--trace"}} {
		step := at(asJSON(t, args...), "runs", 0, "steps", int(at(found, "step").(float64)))
		if at(found, "verdict") != "refuted" || at(step, "verdict") != "violated" || at(step, "ratio") != at(found, "worst_ratio") {
			t.Errorf("%v: %v", args, step)
		}
	}
	if got := cglab("hunt", "--func", "booth"); got.status != exitBadInput || !strings.Contains(got.errors, "a hunt does not use --func") {
		t.Errorf("%+v", got)
	}
}

func TestSweepAxesAndStarts(t *testing.T) {
	got := asJSON(t, "sweep", "--method", "dl", "--search", "zoom", "--vary", "t=0,1", "--sigmas", "0.1,0.2,0.4", "--starts", "3")
	if cell := at(got, "cells", -1); len(got["cells"].([]any)) != 6 || !reflect.DeepEqual(at(cell, "params"), object{"t": 1.0, "sigma": 0.4}) || at(cell, "problems") != 3.0 {
		t.Errorf("%v", got["cells"])
	}
	hasKeys(t, at(got, "best", 0), "starts wins within_scatter", false)
	for want, flags := range map[string]string{
		"give 3 axes": "--vary gamma --deltas 0.01 --sigmas 0.1", "both set the values of one setting": "--vary sigma=0.1 --sigma 0.2",
		"unknown parameter of tmr1": "--vary t=1", "not a list of numbers": "--vary gamma=a", "starts = 0": "--starts 0",
	} {
		if got := cglab(strings.Fields("sweep " + flags)...); got.status != exitBadInput || !strings.Contains(got.errors, want) {
			t.Errorf("%s: %+v", flags, got)
		}
	}
}

func TestTablesTellNothingClaimedFromNoViolation(t *testing.T) {
	for _, command := range []string{"run --func booth", "compare --suite mhs"} {
		if out := cglab(strings.Fields(command + " --method fr,prp")...).out; strings.Count(out, "no claim") != 1 {
			t.Errorf("%s:\n%s", command, out)
		}
	}
}

func TestCompletionKnowsTheNewNames(t *testing.T) {
	for typed, want := range map[string]string{
		"run --method fr,dl:":    "fr,dl:t= fr,dl:restart=powell fr,dl:search=zoom fr,dl:c1=",
		"run --search edge:":     "edge:at=",
		"run --restart powell,e": "powell,every:6n",
		"run --func mgh":         "mgh-21",
		"run --first-trial l":    "length",
		"sweep --vary e":         "eta= rho= sigma=",
		"compare --suite c":      "cutest",
	} {
		offered := strings.Fields(cglab(strings.Fields("__complete " + typed)...).out)
		for word := range strings.FieldsSeq(want) {
			if !slices.Contains(offered, word) {
				t.Errorf("%s is not completed to %s", typed, word)
			}
		}
	}
}

func TestASweepsFixedSideIsTheFlagsAndNotTheFirstMethods(t *testing.T) {
	cells := asJSON(t, "sweep", "--method", "fr:sigma=0.2:c1=0.01,tths", "--sigma", "0.4", "--delta", "0.001")["cells"]
	if cell := at(cells, -1); at(cell, "method") != "tths" || at(cell, "sigma") != 0.4 || at(cell, "delta") != 0.001 {
		t.Errorf("%v", cells)
	}
}
