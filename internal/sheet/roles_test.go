package sheet

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// ended is a long table in which FR fails on B, and only the last column says so.
func ended(head, good, bad string) string {
	return fmt.Sprintf("problem,method,iter,%s\nA,FR,10,%s\nA,PRP,20,%[2]s\nB,FR,3,%s\nB,PRP,50,%[2]s\n", head, good, bad)
}

func costsOf(results []Result) string {
	var words []string
	for _, r := range results {
		words = append(words, fmt.Sprintf("%s/%s=%g", r.Problem, r.Method, r.Cost))
	}
	return strings.Join(words, " ")
}

func TestOutcomesAreKnownByTheirValues(t *testing.T) {
	for _, text := range []string{
		ended("retcode", "Success", "MaxIters"), ended("state", "✓", "✗"), ended("failed", "0", "1"), ended("status", "Solved", "Iteration limit"),
		ended("success", "1.0", "0.0"), ended("end", "Solve_Succeeded", "Maximum_Iterations_Exceeded"),
		ended("message", "CONVERGENCE: NORM_OF_PROJECTED_GRADIENT_<=_PGTOL", "ABNORMAL_TERMINATION_IN_LNSRCH"),
		ended("message", "Optimization terminated successfully.", "Maximum number of iterations has been exceeded."),
	} {
		wantResults(t, text, "iterations", "A/fr=10", "A/prp=20", "B/fr=F", "B/prp=50")
	}
}

// Each table is read rightly, or else its refusal or its notes give the flag that has it read so.
func TestDoubtfulColumnsComeWithTheirFlag(t *testing.T) {
	const (
		failure = "A/FR=10 A/PRP=20 B/FR=0 B/PRP=50"
		plain   = "A/FR=60 A/PRP=20 B/FR=15 B/PRP=30"
	)
	for _, c := range []struct{ text, by, role, want string }{
		{ended("info", "0", "2"), "", "info=solved:0", failure},
		{ended("error", "0", "1"), "", "error=solved:0", failure},
		{ended("notes", "", "*"), "", "notes=failed:*", failure},
		{ended("f", "1e-9", "NaN"), "", "f=failed:NaN", failure},
		{"Problem,FR,PRP,FR/PRP\nA,60,20,-\nB,15,30,0.5\n", "", "FR/PRP=ignore", plain},
		{"Problem,IP,FR,HS\nA,5,9,8\nA,7,6,4\nA,9,3,2\n", "", "IP=ignore", "A/FR=9 A/HS=8 A #2/FR=6 A #2/HS=4 A #3/FR=3 A #3/HS=2"},
		{"problem,method,job,iter\nA,FR,17,1\nA,FR,28,2\nA,HS,39,3\nA,HS,45,4\n", "", "job=ignore", "A/FR=1 A #2/FR=2 A/HS=3 A #2/HS=4"},
		{ended("code", "100", "200"), "", "code=solved:100", failure},
		{ended("diverged", "False", "True"), "", "diverged=solved:False", failure},
		{ended("Ergebnis", "konvergiert", "abgebrochen"), "", "Ergebnis=solved:konvergiert", failure},
		{ended("notes", "", "did not converge"), "", "notes=failed:did not converge", failure},
		{ended("status", "converged", "no error so far"), "", "status=solved:converged", failure},
		{"Problem,FR,,PRP\n,NI,info,NI\nA,10,0,20\nB,3,1,50\n", "", "FR info=solved:0", failure},
		{"Problem,nnz,FR,PRP\nA,50,60,20\nB,29,15,30\n", "", "nnz=ignore", plain},
		{"Problem,Residuals,FR,PRP\nA,50,60,20\nB,29,15,30\n", "", "Residuals=ignore", plain},
		{"Problem,FR,PRP,Year\nA,60,20,1960\nB,15,30,1958\n", "", "Year=ignore", plain},
		{"Problem,FR,PRP,Ratio\nA,60,20,3\nB,15,30,0.5\n", "", "Ratio=ignore", plain},
		{"Problem,FR,PRP,Gap\nA,60,20,40\nB,15,30,15\n", "", "Gap=ignore", plain},
		{"Problem,FR,PRP\nA,60,20\nB,15,30\nGesamt,75,50\n", "", "Gesamt=ignore", plain},
		{"Problem,FR,N\nA,60,20\n", "", "N=cost", "A/FR=60 A/N=20"},
		{"Problem,FR,HS,Best\nA,60,20,12\n", "", "Best=cost", "A/FR=60 A/HS=20 A/Best=12"},
		{"problem,method,time (ms)\nA,FR,7\n", "seconds", "time (ms)=seconds", "A/FR=0.007"},
		{"case,variant,nit\nA,v1,10\nA,v2,20\n", "", "variant=method", "A/v1=10 A/v2=20"},
		{"Aufgabe;Verfahren;Schritte\nA;FR;10\nA;PRP;20\n", "", "Schritte=iterations", "A/FR=10 A/PRP=20"},
		{"problem,method,nf,status,grads\nA,FR,5,ok,9\nA,NM,7,ok,0\n", "evals", "grads=g-evals", "A/FR=14 A/NM=7"},
		{"problem,method,c,iter\nA,FR,0.1,10\nA,FR,0.4,50\nA,HS,0.1,9\n", "", "c=setting", "A/FR c=0.1=10 A/FR c=0.4=50 A/HS c=0.1=9"},
	} {
		plain, err := readText(c.text, query(c.by), readResults)
		if costsOf(plain.Runs) != c.want && !strings.Contains(fmt.Sprint(err, plain.Notes), c.role) || err == nil && c.want == failure {
			t.Errorf("%q: got %s, %v, %s", c.text, costsOf(plain.Runs), err, plain.Notes)
		}
		if got, err := resultsOf(c.text, c.by, c.role); costsOf(got) != c.want {
			t.Errorf("%q with %s: got %s, %v", c.text, c.role, costsOf(got), err)
		}
	}
}

func TestWhatCannotChangeTheResultIsLeftOut(t *testing.T) {
	for _, text := range []string{
		"problem,m,family,method,search,day,iter\nA,2,u,FR,wolfe,2024-01-02,60\nA,2,u,PRP,armijo,2024-01-03,20\nB,3,v,FR,wolfe,2024-01-02,15\nB,3,v,PRP,armijo,2024-01-02,30\n",
		"problem,method,host,n_resets,iter\nA,FR,node1,0,60\nA,PRP,node2,1,20\nB,FR,node2,1,15\nB,PRP,node2,0,30\n",
		"Problem,f*,FR,PRP,Best,Winner\nA,0,60,20,20,PRP\nB,1.5,15,30,15,FR\nTotal iterations,,75,50,35,\nSolved (%),,100,100,,\n",
		"Problem,FR,PRP\nA,60 (0.5),20 (0.1)\nB,15 (0.2),30 (1)\n",
	} {
		wantResults(t, text, "", "A/fr=60", "A/prp=20", "B/fr=15", "B/prp=30")
	}
	wantResults(t, "problem,method,iter,info\nA,FR,F,2\nA,PRP,20,0\n", "", "A/fr=F", "A/prp=20")
	wantResults(t, "Problem,tmr,FR,HS\nA,9,10,20\nB,40,30,15\n", "", "A/tmr=9", "A/fr=10", "A/hs=20", "B/tmr=40", "B/fr=30", "B/hs=15")
	wantResults(t, "Problem,a,b\nSum,6,2\nTotal variation,1,3\nC,1,2\nGesamt,8,7\n", "",
		"Sum/a=6", "Sum/b=2", "Total variation/a=1", "Total variation/b=3", "C/a=1", "C/b=2")
}

func TestRepeatedRunsArePairedByOrderOnlyIfNoColumnTellsThemApart(t *testing.T) {
	wantResults(t, "problem,method,seed,iter\nA,FR,1,10\nA,FR,2,50\nA,HS,2,11\nA,HS,1,51\n", "", "A 1/fr=10", "A 2/fr=50", "A 2/hs=11", "A 1/hs=51")
	wantResults(t, "problem,method,iter\nA,FR,10\nA,FR,50\nA,HS,11\nA,HS,51\n", "", "A/fr=10", "A #2/fr=50", "A/hs=11", "A #2/hs=51")
}

func TestTablesAsProgramsAndPapersLayThemOut(t *testing.T) {
	for _, text := range []string{
		"  problem method iter\n1 A FR 60\n2 A PRP 20\n3 B FR 15\n4 B PRP 30\n",
		",nit,nit,nfev,nfev\nmethod,FR,PRP,FR,PRP\nproblem,,,,\nA,60,20,1,2\nB,15,30,3,4\n",
		"Problem,FR,PRP,Problem,FR,PRP\nA,60,20,B,15,30\n",
		"Problem,FR,PRP\nA,60 ± 2,20 ± 1\nB,15±0.5,30 ± 4\n",
		"Problem;Methode;Itérations\nA;FR;60\nA;PRP;20\nB;FR;15\nB;PRP;30\n",
	} {
		wantResults(t, text, "iterations", "A/fr=60", "A/prp=20", "B/fr=15", "B/prp=30")
	}
	wantResults(t, `\begin{tabular}{llr} method & problem & NI \\ \multirow{2}{*}{FR} & A & 6 \\ & B & 2 \\ \end{tabular}`, "", "A/fr=6", "B/fr=2")
	for _, heads := range []string{"f_calls,g_calls", "counts.function,counts.gradient", "funcCount,grad evals", "neval_obj,neval_grad"} {
		wantResults(t, "problem,method,"+heads+"\nA,FR,7,5\n", "evals", "A/fr=12")
	}
}

func TestNamesThatLookAlikeAreOne(t *testing.T) {
	wantResults(t, "problem,method,iter\nBéale,Ribière,1\nBe\u0301ale,HS,2\n\x1b[1mWood\x1b[0m,Ribie\u0300re,3\n", "", "Béale/ribière=1", "Béale/hs=2", "Wood/ribière=3")
}

func TestSummariesAreKnownByTheirLabels(t *testing.T) {
	for _, foot := range []string{"Mittelwert;20;28,3", "Summe;40;85\nMoyenne;20;28,3", "Shifted geom. mean;18,3;25,6", "Arithmetic mean;20;28,33"} {
		wantResults(t, "Problem;a;b\nA;10;20\nB;F;50\nC;30;15\n"+foot, "", "A/a=10", "A/b=20", "B/a=F", "B/b=50", "C/a=30", "C/b=15")
	}
	wantResults(t, "Problem,a,b\nA,1,2\nB,3,6\nWood,2,4\n", "", "A/a=1", "A/b=2", "B/a=3", "B/b=6", "Wood/a=2", "Wood/b=4")
}

func TestLaTeXAsPapersSetIt(t *testing.T) {
	const text = `\begin{table}\caption{Costs}\begin{tabular}{|l|r|rr|p{0.1\textwidth}r|}\toprule
\multirow{2}{*}{Problem} & \multirow{2}{*}{$n$} & \multicolumn{2}{c}{FR} & \multicolumn{2}{c}{PRP$^+$} \\ \cmidrule(lr){3-4}
 & & NI & CPU & NI & CPU\\\midrule
White \& Holst\cite{a} & $10^3$ & 1{,}200 & 0.5 & {\bf 5} & $1.2\times10^{-2}$ \\[2pt] % 1 & 2 \\
\multicolumn{6}{l}{Small problems}\\
B & 10 & \multicolumn{2}{c}{Fail} & \textcolor{red}{4} & 0.1\\\bottomrule\end{tabular}\end{table}`
	wantResults(t, text, "iterations", "White & Holst n=1000/fr=1200", "White & Holst n=1000/prp+=5", "B n=10/fr=F", "B n=10/prp+=4")
	wantResults(t, text, "seconds", "White & Holst n=1000/fr=0.5", "White & Holst n=1000/prp+=0.012", "B n=10/fr=F", "B n=10/prp+=0.1")
}

func TestStartsInTables(t *testing.T) {
	for _, text := range []string{",x0\n0,-1.2\n1,1\n", "name\tvalue\nrate\t-1.2\nscale\t1\n", "i;x\n1;-1,2\n2;1\n"} {
		if got, err := pointOf(text); !slices.Equal(got, []float64{-1.2, 1}) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"sqrt(2)\n1\n", "x0\nexp(-1)\n1\n", "e^2\n1\n", "pi/2\n1\n"} {
		_, err := pointOf(text)
		wantError(t, text, err, "not a number")
	}
}

func TestLimitsEndARead(t *testing.T) {
	piece := []byte(strings.Repeat("1,5\n\n", 1000))
	for most, limit := range map[int]func([]byte) error{mostCoordinates: numberLimit(), 5000: rowLimit(5000)} {
		read := 0
		for read <= 2*most && limit(piece) == nil {
			read += 1000
		}
		if read != most+room {
			t.Errorf("a limit of %d ended the read after %d", most, read)
		}
	}
}
