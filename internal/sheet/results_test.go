package sheet

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"cglab/internal/text/textio"
)

func query(by string, roles ...string) Query {
	q, err := NewQuery(Options{Roles: roles})
	if err != nil {
		panic(err)
	}
	q.By, q.IsMethod = by, func(name string) bool {
		return slices.Contains([]string{"fr", "prp", "hs", "sd"}, strings.ToLower(name))
	}
	q.IsFunc = func(text string) bool {
		return slices.Contains([]string{"booth", "leon", "hager", "trid"}, strings.ToLower(text))
	}
	return q
}

func resultsOf(text, by string, roles ...string) ([]Result, error) {
	results, err := readText(text, query(by, roles...), readResults)
	return results.Runs, err
}

// wantResults compares with entries of the form problem/method=cost, where F is a failure.
func wantResults(t *testing.T, text, by string, want ...string) {
	t.Helper()
	results, err := resultsOf(text, by)
	var got []string
	for _, r := range results {
		cost := "F"
		if r.Solved {
			cost = textio.Shortest(r.Cost)
		}
		got = append(got, fmt.Sprintf("%s/%s=%s", r.Problem, strings.ToLower(r.Method), cost))
	}
	if !slices.Equal(got, want) {
		t.Errorf("%q by %s:\n got %q, %v\nwant %q", text, by, got, err, want)
	}
}

const compareOutput = `problem,func,n,x0,method,status,iterations,restarts,f_evals,g_evals,seconds,violations,worst_ratio,f,gnorm,message
booth n=2 x0=1 3,booth,2,1 3,fr,converged,2,0,5,4,1.125,0,-1,1e-20,1e-9,"done, at last"
booth n=2 x0=1 3,booth,2,1 3,dprp:mu=2,max-iter,10000,0,25000,21000,1.25,0,,,,try more
'-x^2 n=1,'-x^2,1,,fr,unbounded,1,0,9,9,0.5,0,-1,,,
`

func TestLongResults(t *testing.T) {
	for by, cost := range map[string]string{"iterations": "2", "evals": "9", "seconds": "1.125"} {
		wantResults(t, compareOutput, by, "booth n=2 x0=1 3/fr="+cost, "booth n=2 x0=1 3/dprp:mu=2=F", "-x^2 n=1/fr=F")
	}
	wantResults(t, "Solver,Problem,n,success,nfev,njev\nCG,a,2,True,3,4\nCG,a,4,False,,\nCG,a,2,1,5,6\n", "evals",
		"a n=2/cg=7", "a n=4/cg=F", "a n=2 #2/cg=11")
	wantResults(t, "problem,method,cost\na,fr,3\na,prp,F\n", "seconds", "a/fr=3", "a/prp=F")
}

func TestWideResults(t *testing.T) {
	for _, text := range []string{
		"suite,func,n,x0,fr,cg_descent\nmy,cube,2,3 -6,1200,>1000\nmy,cube,4,3 -6,5,7\n",
		"Table 2: iterations;;\n\nNo.;Function;Dim;Initial point;FR;CG_DESCENT\n1;cube;2;(3, −6);1 200;Fail\n2;;4;;5;7\n;Total;;;1205;7\n",
		"| Problem | n | x0 | FR | CG_DESCENT |\n|---|---|---|---|---|\n| cube | 2 | 3,-6 | **1200** | — |\n| cube | 4 | 3.0 -6 | 5 | 7 |\n\nF: failed\n",
		"func  n  x0    fr    cg_descent\ncube  2  3 -6  1200  NaN\ncube  4  3 -6  5     7\n",
		",func,n,x0,fr,,cg_descent,Notes\n0,cube,2,3 -6,\"1,200\",,-,hard\n1,cube,4,3 -6,5.0,,7,\n",
	} {
		wantResults(t, text, "seconds",
			"cube n=2 x0=3 -6/fr=1200", "cube n=2 x0=3 -6/cg_descent=F", "cube n=4 x0=3 -6/fr=5", "cube n=4 x0=3 -6/cg_descent=7")
	}
	wantResults(t, "Aufgabe,A,FR-restart\np,F,2\np,3,4\np #2,5,6\n", "evals",
		"p/a=F", "p/fr-restart=2", "p #2/a=3", "p #2/fr-restart=4", "p #2 #2/a=5", "p #2 #2/fr-restart=6")
	wantResults(t, "Test,a\n1,5\n2,6\nF means failure\n", "evals", "1/a=5", "2/a=6")
	wantResults(t, "#,a,b\n1,2,3\n", "evals", "1/a=2", "1/b=3")
	wantResults(t, "problem;a;b\np;1,234;0,5\n", "seconds", "p/a=1.234", "p/b=0.5")
	wantResults(t, "problem;a;b\np;1.234;0,5\n", "seconds", "p/a=1234", "p/b=0.5")
	wantResults(t, "problem,a_iter,b_iter\np,1,2\n", "", "p/a=1", "p/b=2")
	wantResults(t, "func,n,x0,a\np,2,5,1\nq,2,,2\nr,2,standard,3\n", "evals", "p n=2 x0=5/a=1", "q n=2/a=2", "r n=2/a=3")
}

func TestSeveralMeasuresForEachMethod(t *testing.T) {
	for _, text := range []string{
		"func,n,fr_iterations,fr_restarts,fr_evals,zmm_iterations,zmm_restarts,zmm_evals\np,100,47,18,93,F,F,F\n",
		"Table 1\nProblem,n,FR,,,ZMM,,\n,,NI,NRS,NF,NI,NRS,NF\np,100,47,18,93,F,,\n",
		",,FR,,ZMM,\nProblem,n,NI,NF,NI,NF\np,100,47,93,>1000,2500\n",
		"Problem,n,Iterations,,Evals,\n,,FR,ZMM,FR,ZMM\np,100,47,-,93,-\n",
		"Problem,n,FR,ZMM\n,,NI/IRS/NF,NI/IRS/NF\np,100,47/18/93,-/-/-\n",
		"Problem,n,FR (NI/NF/CPU),ZMM (NI/NF/CPU)\np,100,47/93/0.1,F\n",
		"Problem,n,iter FR,iter ZMM,evals FR,evals ZMM\np,100,47,F,93,F\n",
	} {
		wantResults(t, text, "iterations", "p n=100/fr=47", "p n=100/zmm=F")
		wantResults(t, text, "evals", "p n=100/fr=93", "p n=100/zmm=F")
	}
}

func TestResultsRefusals(t *testing.T) {
	for text, want := range map[string][]string{
		"":                                      {"t:1:", "no table"},
		"p,1,2\nq,3,4\n":                        {"t:1:", "header"},
		"problem,a,b\np,1,\nq,-2,soon\nr,1,1\n": {"t:2: b: the cost is blank", "t:3: a:", "negative", `"soon"`},
		"problem,method,nf\np,a,1.5(+3)\n":      {"exponent"},
		"problem,a,b\np,1,2\nq\n":               {"t:3:", "blank"},
		"problem,a,b\np,1,200,3\n":              {"t:2:", "4 cells"},
		"problem,a,b\np,47/18/93,1/2/3\n":       {"several parts", "--role a=ROLE/ROLE/ROLE"},
		"problem;a;b\np;1,234;5\n":              {"t:2:", "1234 or 1.234"},
		"problem,a,A\np,1,2\n":                  {"t:1:", `"a" and "A"`},
		"a,b\n1,2\n":                            {"names the problems"},
		"problem  a  b\np  1  2\nq     2\n":     {"t:3:", "spaces"},
		"problem,a_ni,a_cpu\np,1,2\n":           {"no column gives evals", "iterations or seconds"},
		"problem,method,nf\np,a,\nq,a,1\n":      {"t:2: a: the cost is blank"},
		"problem,method,time\np,a,1\n":          {"no column gives evals", "rank by seconds"},
		"problem,method,status,nf\np,a,0,1":     {"success or failure", "--role status=solved:0"},
	} {
		_, err := resultsOf(text, "evals")
		wantError(t, text, err, want...)
	}
}
