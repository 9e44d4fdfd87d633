package study

import (
	"bytes"
	"context"
	"encoding/csv"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"cglab/funcs"
	"cglab/internal/sheet"
	"cglab/methods"
	"cglab/session"
)

// recommended is the method that the README recommends.
const recommended = "dk:sigma=0.2:restart=every:6n+adaptive"

// againstPeer returns how many of the papers' problems a method solves with default settings, and the
// geometric mean of its evaluations over CG_DESCENT's, on the problems that it and all three peers solve.
func againstPeer(t testing.TB, method string) (solved int, ratio float64) {
	peers := map[string]float64{}
	results, err := sheet.ReadResults("testdata/peers.csv", sheet.Query{By: "evals", IsMethod: isMethod})
	for _, r := range must(results, err).Runs {
		if !r.Solved {
			peers[r.Problem] = math.NaN()
		} else if _, seen := peers[r.Problem]; r.Method == "cg_descent" && !seen {
			peers[r.Problem] = r.Cost
		}
	}
	var sum, count float64
	for _, r := range compare(t, "all", session.DefaultOptions(), 0, method).Rows() {
		peer, known := peers[r.Job.Label]
		if !known {
			t.Fatalf("the peers have no row for %s", r.Job.Label)
		}
		if r.Solved() {
			solved++
		}
		if r.Solved() && !math.IsNaN(peer) {
			sum, count = sum+math.Log(float64(r.Evals())/peer), count+1
		}
	}
	return solved, math.Exp(sum / count)
}

// againstRecord returns how many of a suite's problems a method solves, and the geometric mean of its
// evaluations over CG_DESCENT's where both solve. The file has CG_DESCENT's counts in the suite's order.
func againstRecord(t testing.TB, suite Suite, file, method string) (solved int, ratio float64) {
	record := must(csv.NewReader(bytes.NewReader(must(os.ReadFile("testdata/" + file)))).ReadAll())[1:]
	c := must(NewComparison(suite, []methods.Method{must(session.FindMethod(method))}, session.DefaultOptions(), ByEvals))
	if err := c.Run(context.Background(), 0); err != nil || len(record) != len(suite.Cases) {
		t.Fatal(err, len(record))
	}
	var sum, count float64
	for i, r := range c.Rows() {
		if !r.Solved() {
			continue
		}
		solved++
		if peer, err := strconv.ParseFloat(record[i][1], 64); err == nil {
			sum, count = sum+math.Log(float64(r.Evals())/peer), count+1
		}
	}
	return solved, math.Exp(sum / count)
}

// randomStarts has 20 starts in [−6, 6] for each of the papers' functions, with n near 10.
func randomStarts() Suite {
	var problems []session.Problem
	random := rand.New(rand.NewPCG(11, 12))
	for _, f := range slices.Repeat(funcs.Collections()[0].Funcs, 20) {
		p := session.Problem{Func: f, N: f.Dims.Nearest(10)}
		for range p.N {
			p.X0 = append(p.X0, 12*random.Float64()-6)
		}
		problems = append(problems, p)
	}
	return Suite{Cases: labelled(problems)}
}

// peerSets gives a method's record on each set of problems, with the least that the recommended one must do there.
// The bounds leave room for the few problems whose outcome turns on the last bits.
var peerSets = []struct {
	name   string
	solved int
	ratio  float64
	run    func(t testing.TB, method string) (int, float64)
}{
	{"papers", 620, 0.8, againstPeer},
	{"random", 855, 0.92, func(t testing.TB, m string) (int, float64) {
		return againstRecord(t, randomStarts(), "random-cg-descent.csv", m)
	}},
	{"mgh", 33, 1, func(t testing.TB, m string) (int, float64) {
		return againstRecord(t, must(FindSuite("mgh")), "mgh-cg-descent.csv", m)
	}},
	{"cutest-default", 30, 1.12, againstDefault("cutest")},
	{"mgh-default", 33, 1.5, againstDefault("mgh")},
}

// againstDefault is againstRecord for CG_DESCENT as it ships, with its limited memory on.
func againstDefault(suite string) func(testing.TB, string) (int, float64) {
	return func(t testing.TB, m string) (int, float64) {
		return againstRecord(t, must(FindSuite(suite)), suite+"-cg-descent-default.csv", m)
	}
}

func TestLBFGSNeedsFewerEvaluationsThanCGDescent(t *testing.T) {
	if solved, ratio := againstDefault("mgh")(t, "lbfgs"); solved < 33 || ratio > 1 {
		t.Errorf("%d solved, with %.3f times the evaluations", solved, ratio)
	}
}

func TestTheRecommendedMethodKeepsUpWithCGDescent(t *testing.T) {
	if !strings.Contains(string(must(os.ReadFile("../../README.md"))), "use `"+recommended+"`") {
		t.Error("the README recommends another method")
	}
	for _, set := range peerSets {
		if solved, ratio := set.run(t, recommended); solved < set.solved || ratio > set.ratio {
			t.Errorf("%s: %d solved, with %.3f times the evaluations", set.name, solved, ratio)
		}
	}
}

func BenchmarkPeers(b *testing.B) {
	for _, method := range []string{recommended, "lbfgs", "prp+", "hs+", "hz", "dk"} {
		for _, set := range peerSets {
			b.Run(method+"/"+set.name, func(b *testing.B) {
				for b.Loop() {
					solved, ratio := set.run(b, method)
					b.ReportMetric(float64(solved), "solved")
					b.ReportMetric(ratio, "evals/CG_DESCENT")
				}
			})
		}
	}
}
