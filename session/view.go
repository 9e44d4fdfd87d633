package session

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"cglab/internal/text/names"
	"cglab/internal/text/textio"
	"cglab/internal/text/tomltext"
)

// End is the View.Step that stays at the end of the runs, however long they become.
const End = math.MaxInt32

// Quantity is what the explorer's main chart shows.
type Quantity string

// The quantities.
const (
	ChartGNorm Quantity = "gnorm"
	ChartF     Quantity = "f"
	ChartAlpha Quantity = "alpha"
	ChartBeta  Quantity = "beta"
	ChartError Quantity = "error" // of a Model; a Step alone does not have it
)

// Symbol returns the quantity as it is written in formulas.
func (q Quantity) Symbol() string {
	return map[Quantity]string{ChartGNorm: "‖g‖", ChartF: "f", ChartAlpha: "α", ChartBeta: "β", ChartError: "error"}[q]
}

// Of returns the quantity at a step, or NaN if the step has none.
func (q Quantity) Of(s *Step) float64 {
	switch {
	case q == ChartGNorm:
		return s.GNorm
	case q == ChartF:
		return s.F
	case q == ChartAlpha && s.Taken:
		return s.Alpha
	case q == ChartBeta && s.Directed:
		return s.Beta
	}
	return math.NaN()
}

// View is what the explorer shows of a set-up. It never changes a result.
type View struct {
	Step   int    // the k on show, or End
	Select string // the selected method's name; "" for the first
	Alone  bool   // hide the other methods
	Apart  bool   // unless Alone, give each method a small map of its own
	Panel  Panel  // the panel in focus
	Full   bool   // that panel fills the window
	Chart  Quantity
	Evals  bool       // the chart counts evaluations, not iterations
	Slice  [2]int     // the coordinates on the map, from 1
	Window [4]float64 // the map's left, right, bottom and top; all 0 to fit the paths
	Follow bool       // the map keeps to the selected method's iterate
	Speed  float64    // steps a second, when playing
	Theme  string     // "auto", "dark" or "light"
	ASCII  bool       // draw with nothing but ASCII
	Trials int        // how many of this step's trials the line-search panel has revealed; 0 for all
	Hunt   bool       // hunt for a counter-example to the selected method's claim, and show what is found

	Panels  Layout // the panels on show; the one in focus shows too
	Arrows  bool   // the map draws −g, βd and their sum
	Stretch bool   // the map is drawn in the coordinates H^½(x − x*), and so is its Window
}

// DefaultView returns the view that the explorer opens with.
func DefaultView() View {
	return View{Panel: PanelPath, Chart: ChartGNorm, Slice: [2]int{1, 2}, Speed: 4, Theme: "auto"}
}

// Coordinates returns the slice's coordinates from 0, or the first two if n variables do not reach them.
func (v View) Coordinates(n int) (i, j int) {
	i, j = v.Slice[0]-1, v.Slice[1]-1
	if min(i, j) < 0 || max(i, j) >= n || i == j {
		return 0, min(1, n-1)
	}
	return i, j
}

// viewKey is one key of a file's [view] table.
type viewKey struct {
	name string
	toml func(*View) string
	set  func(*View, string) error
}

func switchKey(name string, at func(*View) *bool) viewKey {
	return viewKey{name,
		func(v *View) string { return strconv.FormatBool(*at(v)) },
		func(v *View, text string) (err error) {
			*at(v), err = readBool(text)
			return err
		}}
}

func choiceKey[T ~string](name string, at func(*View) *T, choices ...T) viewKey {
	return viewKey{name,
		func(v *View) string { return tomltext.Quote(string(*at(v))) },
		func(v *View, text string) (err error) {
			*at(v), err = names.Choose(name, text, choices...)
			return err
		}}
}

var viewKeys = []viewKey{
	{"step", func(v *View) string {
		if v.Step == End {
			return `"end"`
		}
		return strconv.Itoa(v.Step)
	}, func(v *View, text string) error {
		if names.Fold(text) == "end" {
			v.Step = End
			return nil
		}
		k, err := textio.Count(text)
		v.Step = min(k, End)
		return err
	}},
	{"select", func(v *View) string { return tomltext.Quote(v.Select) }, func(v *View, text string) error {
		v.Select = text
		return nil
	}},
	switchKey("alone", func(v *View) *bool { return &v.Alone }),
	switchKey("apart", func(v *View) *bool { return &v.Apart }),
	{"panels", (*View).panelsTOML, (*View).setPanels},
	choiceKey("panel", func(v *View) *Panel { return &v.Panel }, Panels()...),
	switchKey("full", func(v *View) *bool { return &v.Full }),
	choiceKey("chart", func(v *View) *Quantity { return &v.Chart }, ChartGNorm, ChartF, ChartAlpha, ChartBeta, ChartError),
	switchKey("evals", func(v *View) *bool { return &v.Evals }),
	{"slice", func(v *View) string { return fmt.Sprintf("[%d, %d]", v.Slice[0], v.Slice[1]) }, (*View).setSlice},
	{"window", func(v *View) string {
		if v.Window == [4]float64{} {
			return `"fit"`
		}
		return tomlNumbers(v.Window[:])
	}, (*View).setWindow},
	choiceKey("theme", func(v *View) *string { return &v.Theme }, "auto", "dark", "light"),
	switchKey("ascii", func(v *View) *bool { return &v.ASCII }),
	switchKey("follow", func(v *View) *bool { return &v.Follow }),
	{"speed", func(v *View) string { return textio.Shortest(v.Speed) }, func(v *View, text string) (err error) {
		v.Speed, err = textio.Number(text)
		if err == nil && !(v.Speed >= 0.1 && v.Speed <= 1e6) {
			return fmt.Errorf("speed = %g is out of range; it needs 0.1 to 1e6 steps a second", v.Speed)
		}
		return err
	}},
	{"trials", func(v *View) string {
		if v.Trials == 0 {
			return `"all"`
		}
		return strconv.Itoa(v.Trials)
	}, (*View).setTrials},
	switchKey("arrows", func(v *View) *bool { return &v.Arrows }),
	switchKey("stretch", func(v *View) *bool { return &v.Stretch }),
	switchKey("hunt", func(v *View) *bool { return &v.Hunt }),
}

func (v *View) setTrials(text string) (err error) {
	if names.Fold(text) == "all" {
		v.Trials = 0
		return nil
	}
	v.Trials, err = textio.Count(text)
	if err != nil || v.Trials == 0 {
		return fmt.Errorf(`trials = %.40q needs a count from 1, or "all"`, text)
	}
	return nil
}

// Set reads keys of a file's [view] table, written as "step=14,select=fr,slice=1,3".
func (v *View) Set(settings string) error {
	var pairs []string
	for part := range strings.SplitSeq(settings, ",") {
		if strings.Contains(part, "=") || pairs == nil {
			pairs = append(pairs, part)
		} else {
			pairs[len(pairs)-1] += "," + part
		}
	}
	changed := *v
	for _, pair := range pairs {
		name, text, _ := strings.Cut(pair, "=")
		key, err := names.NewIndex("view key", "", viewKeys, func(k viewKey) []string { return []string{k.name} }).Find(name)
		if err == nil {
			err = key.set(&changed, strings.TrimSpace(text))
		}
		if err != nil {
			return err
		}
	}
	*v = changed
	return nil
}

// String writes what differs from the default view, as Set reads it.
func (v View) String() string {
	var pairs []string
	defaults, bare := DefaultView(), strings.NewReplacer(`", "`, "+", `"`, "", "[", "", "]", "", ", ", ",")
	for _, key := range viewKeys {
		if value := key.toml(&v); value != key.toml(&defaults) {
			pairs = append(pairs, key.name+"="+bare.Replace(value))
		}
	}
	return strings.Join(pairs, ",")
}

func (v *View) setSlice(text string) error {
	parts := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" ,;()[]x", r) })
	if len(parts) == 2 {
		i, errI := textio.Count(parts[0])
		j, errJ := textio.Count(parts[1])
		if errI == nil && errJ == nil && i >= 1 && j >= 1 && i != j {
			v.Slice = [2]int{i, j}
			return nil
		}
	}
	return fmt.Errorf("the slice %.40q needs two different coordinates, counted from 1, as in 1, 3", text)
}

func (v *View) setWindow(text string) error {
	if names.Fold(text) == "fit" {
		v.Window = [4]float64{}
		return nil
	}
	w, _, err := textio.Point(text)
	if err != nil || len(w) != 4 || !(w[0] < w[1] && w[2] < w[3]) || !finite(w[1]-w[0]+w[3]-w[2]) {
		return fmt.Errorf(`the window %.60q needs [left, right, bottom, top], each pair rising, or "fit"`, text)
	}
	v.Window = [4]float64(w)
	return nil
}
