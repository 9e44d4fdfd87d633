package sheet

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func pointOf(text string) ([]float64, error) {
	found, err := readText(text, Query{}, readStart)
	return found.point, err
}

func TestPointFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "x0.csv")
	if err := os.WriteFile(path, []byte("\ufeffx0\r\n0,5\r\n2\r\n"), 0o640); err != nil {
		t.Fatal(err)
	}
	if got, _, err := ReadStart(path, Query{}); !slices.Equal(got, []float64{0.5, 2}) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestPointText(t *testing.T) {
	for _, text := range []string{
		"-1.2\n1\n3\n", "-1.2,1,3", "My start\n\nx0\n-1.2\n1 # second\n\n3\n", "% MATLAB\n-1.2e0 1 3\n", "x0\n-1,2\n1\n3\n",
		"\"x0\"\n\"-1,2\"\n\"1\"\n\"3\"\n", "a;b;c\n-1,2;1;3\n", `"-1,2","1","3"`, "x0,,\n-1.2,,\n1,,\n3,,\n", ",a,b,c\n,-1.2,1,3\n",
		"x0 = [-1.2,\n 1,\n 3]\n", "[\n-1.2\n1\n3\n]\n", "-1.2, 1,\n3\n", "Report\n\"\"\nx0\n-1.2\n1\n3", "x0\n(mm)\n-1.2\n1\n3", "n = 3\n-1.2\n1\n3", "```\n-1.2\n1\n3\n```\n",
	} {
		if got, err := pointOf(text); !slices.Equal(got, []float64{-1.2, 1, 3}) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
	for text, want := range map[string]string{
		"": "no row or column", "1 2\n3 4\n": "t:1: \"1 2\" holds several", "1.5,2\n3,4.5\n": "matrix", "x,y\n1,2\n3,4\n": "matrix", "[1 2\n3 4]": "matrix",
		"100 200\n300 400\n": "matrix", "1\n2\nthree\n": "t:3:", "NaN\n1\n": "t:1:", "x0\n#N/A\n1\n": "t:2:", "x0\nabout -1.2\n1\n": "t:2:",
		"1,000\n2,500\n": "1000 or 1;", "x0\n\"\"\n1\n": "t:2:", ",1,2": "missing", `""`: "no numbers",
	} {
		_, err := pointOf(text)
		wantError(t, text, err, want)
	}
}
