package sheet

import (
	"fmt"
	"reflect"
	"strings"
	"testing"
)

func suiteOf(text string, roles ...string) (rows []SuiteRow, err error) {
	_, err = readText(text, query("", roles...), func(s source, q Query) ([]string, error) {
		return readSuite(s, q, func(r SuiteRow) error {
			rows = append(rows, r)
			return nil
		})
	})
	return rows, err
}

func TestSuite(t *testing.T) {
	got, err := suiteOf("suite,func,n,x0,fr\na,\"max(x, y)\",2,\"-1.2,1\",7\n\nb,booth,,standard,8\nc,leon,1e3,(3,...,3),9\n")
	want := []SuiteRow{{2, "max(x, y)", 2, []float64{-1.2, 1}, ""}, {4, "booth", 0, nil, ""}, {5, "leon", 1000, []float64{3}, ""}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestSuiteAsPeopleSaveIt(t *testing.T) {
	for _, text := range []string{
		"func,n,x0\nbooth,2,0.5\nleon,1000,-1.2 1\n",
		"My problems, 2024,,\n,,\nFunction,Dim,Starting point\n booth , 2 , \"0.5\" \nleon,\"1,000\",'-1.2 1\n",
		"sep=;\nFUNC;N;X0\nbooth;2;0,5\nleon;1 000;-1,2 1\n",
		"func;n;x0\nbooth;2;0.5\nleon;1000;-1.2,1\n",
		"\tx0\tproblem\tn\t\n\t0,5\tbooth\t2\t\n\t-1,2 1\tleon\t1000\t\n",
		"```\n| func | n | x₀ |\n|:--|--:|---|\n| **booth** | 2 | 0.5 |\n| `leon` | 1000 | (−1.2, 1) |\n```\n",
		"Test function   n      x0\n-----   ---   --\nbooth           2      0.5\nleon            1000   -1.2 1\n",
		"func n x0\nbooth 2 0.5\nleon 1000 (-1.2, 1)\n",
		"# mine\nfunc,n,x0,note\nbooth,2,0.5,easy\n#cube,2,1,off\nfunc,n,x0,note\nleon,1000,-1.2 1\nTotal,1002\n\nSource: a paper\n",
	} {
		rows, err := suiteOf(text)
		got := ""
		for _, r := range rows {
			got += fmt.Sprintln(r.Func, r.N, r.X0)
		}
		if got != "booth 2 [0.5]\nleon 1000 [-1.2 1]\n" {
			t.Errorf("%q: got %q, %v", text, got, err)
		}
	}
}

func TestASuitesUnknownColumnsTakeARole(t *testing.T) {
	const text = "k,which,d,IP\n1,booth,2,3\n2,hager,10,i/n\n"
	got, err := suiteOf(text, "which=func", "d=n", "#4=x0")
	if want := []SuiteRow{{2, "booth", 2, []float64{3}, ""}, {3, "hager", 10, nil, "i/n"}}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestSuiteOfOneColumn(t *testing.T) {
	rows, err := suiteOf("func\nExtended Rosenbrock\nsum(i=1..n, x[i]^2)\n")
	if len(rows) != 2 || rows[0].Func != "Extended Rosenbrock" || rows[1].Func != "sum(i=1..n, x[i]^2)" {
		t.Errorf("got %v, %v", rows, err)
	}
}

func TestFormulaIsNoTotalOrNote(t *testing.T) {
	if rows, err := suiteOf("func,n\n\"sum (i=1..n, x[i])\",3\nf(x) = cosh(x)\n"); len(rows) != 2 {
		t.Errorf("got %v, %v", rows, err)
	}
}

func TestSuiteRefusals(t *testing.T) {
	for text, want := range map[string][]string{
		"":                                    {"t:1:", "func"},
		"cube,2,1\n":                          {"t:1:", "header"},
		"func,n,x0\n":                         {"no problems"},
		"func,n,dim\nbooth,2,2\n":             {`"n" and "dim"`},
		"func,n,x0\nbooth,2,1,3\n":            {"t:2:", "quotes"},
		"func,n,x0,note\nbooth,2,1,3\n":       {"t:2:", "run on"},
		"func,n,x0,fr\nbooth,2,1,3,\n":        {"t:2:", "run on"},
		"func,x0,n\nbooth,1,3,2\n":            {"t:2:", "quotes"},
		"func\tx0\nbooth\t1,3\n":              {"t:2:", "1.3 or two"},
		"func,n\n\"booth,2\nleon,2\n":         {"t:2:", "not closed"},
		"func,n,x0\n,2,1\na,0,1\nb,2,q\nc,-2": {"t:2: func is blank", "t:3: n is 0", "t:4: x0:", "t:5: n:"},

		"func,n\n" + strings.Repeat("a,b\n", 25): {"t:11:", "and 15 more"},
	} {
		_, err := suiteOf(text)
		wantError(t, text, err, want...)
	}
}
