package session

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"cglab/internal/formula/objective"
	"cglab/internal/leastsq"
	"cglab/internal/text/names"
	"cglab/methods"
)

// fitMethod is the method of a fit that names none.
const fitMethod = "lm"

func isMarquardt(m methods.Method) bool { return m.Rival() && m.Rule().Name == fitMethod }

// IsFit reports whether Func is a model to fit, as Set("fit", …) makes it.
func (s Setup) IsFit() bool { return s.model != "" && s.model == s.Func }

func (s *Setup) fitText() string {
	if s.IsFit() {
		return s.Func
	}
	return ""
}

// choose sets the function. A fit brings its own stopping test and scaling in place of the defaults, and takes them away again.
func (s *Setup) choose(text string, isModel bool) {
	switch wasFit := s.model != ""; {
	case isModel && !wasFit:
		s.Stop, s.Precond = cmp.Or(s.Stop, BestFit), cmp.Or(s.Precond, ByStart)
	case wasFit && !isModel:
		if s.Stop == BestFit {
			s.Stop = ""
		}
		if s.Precond == ByStart {
			s.Precond = NoPrecond
		}
		s.Methods = slices.DeleteFunc(slices.Clone(s.Methods), func(spec string) bool { return strings.Split(spec, ":")[0] == fitMethod })
		if len(s.Methods)+len(s.Betas) == 0 {
			s.Methods = DefaultSetup().methodSpecs()
		}
	}
	if s.Func, s.model = text, ""; isModel {
		s.model = text
	}
}

// defaults returns the set-up that no flag but --fit has changed.
func (s Setup) defaults() Setup {
	defaults := DefaultSetup()
	if s.IsFit() {
		defaults.choose(s.Func, true)
	}
	return defaults
}

// ShowFit puts the panels that suit a fit on show, if the set-up is one and the view has not chosen any.
func (f *File) ShowFit() {
	if usual := DefaultView(); f.Setup.IsFit() && f.View.Panels == usual.Panels && f.View.Panel == usual.Panel {
		f.View.Show(PanelFit, PanelPath, PanelChart)
		if f.View.Panel = PanelFit; f.View.Chart == usual.Chart {
			f.View.Chart = ChartF // ‖g‖ mixes the parameters' units
		}
	}
}

// checkFit refuses what needs residuals on a problem that has none.
func (p Problem) checkFit(m methods.Method, options Options) error {
	switch {
	case p.Func == nil || p.Func.Model() != nil:
	case isMarquardt(m):
		return &FieldError{"method", errors.New("lm runs only on a fit; give a model with --fit, or choose another method")}
	case options.Stop == BestFit:
		return &FieldError{"stop", errors.New("the stopping test fit is only for a fit; give a model with --fit, or choose another test")}
	}
	return nil
}

// fitting is what a solver keeps of a fit's residuals.
type fitting struct {
	observed []float64
	linear   *leastsq.Linear
}

// linear returns the residuals' linear model at the current iterate. It uses the slopes that make up the gradient there,
// so it counts as no further evaluation.
func (s *Solver) linear() *leastsq.Linear {
	f := &s.fitting
	if f.observed == nil {
		f.observed = s.problem.Func.Model().Observed()
	}
	if f.linear == nil || !slices.Equal(f.linear.X, s.ray.x) {
		f.linear = leastsq.Linearise(s.ray.objective.(*objective.Residuals), f.observed, s.ray.x)
	}
	return f.linear
}

// marquardt guides by steps that it has already tried, so its search takes each as it is.
type marquardt struct{ leastsq.Marquardt }

func (m *marquardt) forget()      { *m = marquardt{} }
func (m *marquardt) clone() guide { return &marquardt{m.Clone()} }
func (m *marquardt) size() int    { return 0 }

func (m *marquardt) propose(s *Solver, d *Detail, _ methods.Cause) methods.Cause {
	step := m.Step(s.linear(), counted{&s.ray}.Value)
	if step == nil {
		s.end(Stalled, noResolution)
		return methods.NoRestart
	}
	copy(s.ray.d, step)
	return s.adoptEvenUphill(d) // a leap over a plateau need not begin downhill
}

// fitMessage words the endings that a fit has its own advice for, and is "" for the others.
func (s *Solver) fitMessage() string {
	if s.problem.Func.Model() == nil {
		return ""
	}
	steps, advice := names.Counted(s.k, "step"), "Start each parameter nearer to its true value, as in "+s.problem.startExample()
	if !isMarquardt(s.method) {
		advice += ", or use the method lm"
	}
	switch {
	case s.status == BadStart:
		return "At the start, the model or its slope is not finite in some row. Look for a logarithm of 0 or less, a division by 0, or an exponential that is too large. " + advice + "."
	case s.options.Stop != BestFit:
	case s.status == Converged:
		return "After " + steps + ", no further step would change the fit. If the curve misses the data, try another start."
	case s.ending == outOfIterations:
		return fmt.Sprintf("Stopped after %s, and this is not the best fit yet. %s, or raise max-iter.", steps, advice)
	case s.status == Stalled, s.status == SearchFailed:
		return fmt.Sprintf("Stuck after %s, and this may not be the best fit. %s.", steps, advice)
	}
	return ""
}

func (p Problem) startExample() string {
	parameters := p.Func.Model().Parameters
	return "--x0 " + strings.Join(parameters[:min(len(parameters), 4)], "=…,") + "=…"
}

// Fit is what a person reports of a fit.
type Fit struct {
	Parameters []Parameter
	RSS        float64 // the sum of the squared residuals
	ResidualSD float64 // √(RSS/DOF), or NaN if DOF is 0
	DOF        int     // the rows, less one for each independent parameter

	linear *leastsq.Linear
	errors leastsq.Errors
}

// Parameter is one fitted value.
type Parameter struct {
	Name  string
	Value float64
	Error float64 // the standard error, or NaN if the data does not determine it
}

// Fit measures the fit at x. It returns nil if the problem is no fit.
func (p Problem) Fit(x []float64) *Fit {
	model := p.Func.Model()
	if model == nil || len(x) != p.N {
		return nil
	}
	residuals := model.Residuals()
	l := leastsq.Linearise(residuals, model.Observed(), x)
	fit := &Fit{RSS: l.RSS, ResidualSD: l.SD(), DOF: l.Freedom(), linear: l, errors: l.Errors(residuals)}
	for i, name := range model.Parameters {
		fit.Parameters = append(fit.Parameters, Parameter{name, x[i], fit.errors.Standard[i]})
	}
	return fit
}

// examineFit is Examine in terms that do not depend on any units.
func (p Problem) examineFit(r Result) (point Point) {
	if r.Status == Running || r.Status == BadStart {
		return point
	}
	fit := p.Fit(r.X)
	if fit == nil {
		return point
	}
	var loose []string
	for _, j := range fit.errors.Undetermined {
		loose = append(loose, p.Func.Variable(j))
	}
	switch l := fit.linear; {
	case loose != nil:
		point = Point{Flat, fmt.Sprintf("The data does not determine %s here: other values fit just as well. Try another start; if that ends the same way, "+
			"the model needs fewer parameters, or more data.", strings.Join(loose, ", ")), true}
	case r.Status != Converged:
	case !l.AtFloor() && l.Offset() > 0.01:
		point = Point{Kind: Unsettled, Warning: fmt.Sprintf("This is not the best fit yet: a parameter may still move by %s times its standard error. Set stop to fit, and lower tol.", brief(l.Offset()))}
	case fit.errors.Saddle:
		point = Point{Kind: Saddle, Warning: Saddle.Advice()}
	case math.IsNaN(fit.ResidualSD):
		point = Point{Kind: Minimum, Warning: "There are as many parameters as rows, so their errors cannot be measured."}
	case l.RSS > l.TSS/2 && p.N > 1:
		point = Point{Kind: Minimum, Warning: "The model explains less than half of the variation in the data. This may be only a local minimum; try another start."}
	default:
		point.Kind = Minimum
	}
	if r.Status != Converged {
		point.Kind = ""
	}
	return point
}
