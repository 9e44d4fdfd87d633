package objective

import (
	"slices"
	"testing"

	"cglab/internal/formula/formulatest"
)

func sampleData() Data {
	return tableOf([]headedValues{
		{"t", []float64{1, 2, 3}},
		{"y", []float64{2, 4, 7}},
		{"x", []float64{5, 6, 7}},
		{"Time (s)", []float64{1, 0, 1}},
		{"body_mass", []float64{3, 1, 2}},
		{"x1", []float64{2, 2, 1}},
		{"n", []float64{1, 1, 2}},
		{"note", nil},
		{"note", nil},
		{"α", []float64{1, 1, 4}},
	}...)
}

func TestObjectivesOverData(t *testing.T) {
	type v = []float64
	for _, c := range []struct {
		src  string
		used []int
		x    v
		f    float64
		g    v
	}{
		{"sum(i=1..rows, (y[i] - x1 - x2*t[i])^2)", []int{0, 1}, v{0, 2}, 1, v{-2, -6}},
		{"sum(i=1..rows, (y_i - x(t(i)))^2)/rows", []int{0, 1}, v{2}, 1.0 / 3, v{-2}},
		{"sum(i=1..rows, x1*col3[i] + x2*col4[i]*body_mass[i])", []int{2, 3, 4}, v{1, 1}, 23, v{18, 5}},
		{"sum(i=1..rows, x1*col3[i] + x2*time[i]*body_mass[i])", []int{2, 3, 4}, v{1, 1}, 23, v{18, 5}},
		{"sum(i=1..rows, (Y[i] - x1 - x2*T[i])^2)", []int{0, 1}, v{0, 2}, 1, v{-2, -6}},
		{"sum(i=1..rows, x1*x1[i]*n[i]) + x1*α[3]", []int{5, 6, 9}, v{2}, 20, v{10}},
		{"sum(i=2..rows, sum(j=1..n, x[j]*t[i-1]^j))", []int{0}, v{1, 1}, 8, v{3, 5}},
		{"sum(i=1..rows, if(i > 1, y[i-1], 0)*x1)", []int{1}, v{1}, 6, v{6}},
	} {
		data := sampleData()
		var used []int
		counting := Data{data.Headings, data.Rows, func(j int) ([]float64, error) {
			used = append(used, j)
			return data.Fetch(j)
		}}
		f, err := Parse(c.src, counting)
		if err != nil || !slices.Equal(used, c.used) {
			t.Errorf("%s uses %v, %v; want %v", c.src, used, err, c.used)
		}
		if err == nil {
			f, err = Parse(f.String(), data)
		}
		if err != nil {
			t.Fatalf("%s: %v", c.src, err)
		}
		p, err := f.Bind(len(c.x))
		if err != nil {
			t.Fatalf("%s: %v", c.src, err)
		}
		g := make([]float64, len(c.x))
		if value := p.ValueGrad(c.x, g); !formulatest.Near(value, c.f, 1e-15) || !allNear(g, c.g, 1e-15) {
			t.Errorf("%s = %v, %v; want %v, %v", c.src, value, g, c.f, c.g)
		}
	}
}

func TestColumnPicksTheVariable(t *testing.T) {
	f, err := Parse("sum(i=1..3, w[i]*x[group[i]])", tableOf([]headedValues{{"group", []float64{2, 4, 2}}, {"w", []float64{1, 2, 3, 9}}}...))
	if err != nil {
		t.Fatal(err)
	}
	g := make([]float64, 4)
	compile(f.root, 4).ValueGrad(make([]float64, 4), g)
	if least, _ := f.Dims(); least != 4 || !slices.Equal(g, []float64{0, 4, 0, 2}) {
		t.Errorf("least n = %d, gradient %v", least, g)
	}
}

func TestDataMistakes(t *testing.T) {
	for _, m := range []mistake{
		{"(x - y)^2", "y", "hides the variable y"},
		{"sum(i=1..rows, x1*t)", "t", "needs an index"},
		{"sum(i=1..rows, (y[i] - x1*x[i])^2)", "x[i]", "write col3[i]"},
		{"sum(i=1..3, (y[i] - x1*x[i])^2)", "x[i]", "heading x cannot be used"},
		{"sum(i=1..rows, x1*Time (s)[i])", "Time", `"Time (s)" cannot be a name; write col4[i]`},
		{"sum(i=1..rows, x1*note[i])", "note", "several columns"},
		{"sum(i=1..rows, t[i] - x1*T[i])", "T", "the column t[i]"},
		{"sum(i=1..rows, x1*q[i])", "q", `col4[i] for "Time (s)"`},
		{"sum(i=1..rows, x1*t[i+1])", "t[i+1]", "t[4], but that column has rows 1 to 3"},
		{"x1*t[0]", "t[0]", "rows 1 to 3"},
		{"t[x1]", "x1", "cannot be an index"},
	} {
		_, err := Parse(m.src, sampleData())
		m.check(t, err)
	}
	const unequal = "x*rows; a = [1]; b = [1, 2]"
	_, err := parseFunc(unequal)
	mistake{unequal, "rows", "differ in length"}.check(t, err)
}

func TestStarts(t *testing.T) {
	for src, want := range map[string][]float64{
		"i/(n+1)":                     {0.25, 0.5, 0.75},
		"if(mod(i, 2) == 1, -1.2, 1)": {-1.2, 1, -1.2},
		"1/n + 2":                     {7.0 / 3, 7.0 / 3, 7.0 / 3},
		"sum(j=1..i, j)":              {1, 3, 6},
		"sum(j=1..n, j)":              {6, 6, 6},
		"i":                           {1, 2, 3},
	} {
		s, err := ParseStart(src)
		if err != nil {
			t.Fatalf("%s: %v", src, err)
		}
		if x, err := s.Point(3); err != nil || !allNear(x, want, 1e-15) {
			t.Errorf("%s = %v, %v; want %v", src, x, err, want)
		}
	}
	for _, m := range []mistake{
		{"x[i]", "x", "cannot use the variable x"},
		{"j/n", "j", "formula in i and n"},
		{"1/(i-600)", "1/(i-600)", "i = 600"},
	} {
		s, err := ParseStart(m.src)
		if err == nil {
			_, err = s.Point(1000)
		}
		m.check(t, err)
	}
}

type headedValues struct {
	heading string
	values  []float64
}

// tableOf returns the table with these columns. It has as many rows as the first, and the others may differ in length.
func tableOf(columns ...headedValues) Data {
	d := Data{Rows: len(columns[0].values), Fetch: func(j int) ([]float64, error) { return columns[j].values, nil }}
	for _, c := range columns {
		d.Headings = append(d.Headings, c.heading)
	}
	return d
}
