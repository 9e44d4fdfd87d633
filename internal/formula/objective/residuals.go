package objective

import (
	"iter"
	"slices"

	"gonum.org/v1/gonum/floats"

	"cglab/internal/formula/arith"
	"cglab/internal/formula/syntax"
)

// Rows is the number of observations.
func (m *Model) Rows() int { return len(m.values[0]) }

// Residuals returns the left side minus the right, for one goroutine.
func (m *Model) Residuals() *Residuals { return m.compile(syntax.Infix(arith.Sub, m.left, m.right)) }

// Residuals is a formula compiled to give its value in each row, with its slopes by the parameters.
type Residuals struct {
	frame
	model  *Model
	result operand
	// These hold the block in hand: each parameter in every lane, the slopes by each, and each column.
	parameters, slopes, columns [][]float64
}

// laneSlopes keeps each lane's slope apart, where an objective would add them up.
type laneSlopes []float64

func (s laneSlopes) backward(w weights, lanes int) {
	for k := range lanes {
		s[k] += w.at(k)
	}
}

// compile gives each row a lane. Nothing is computed once for all of them, where their slopes would mix.
func (m *Model) compile(e *syntax.Node) *Residuals {
	r := &Residuals{frame: frame{width: min(m.Rows(), max(bufferBudget/e.Size, 1), widestBlock)}, model: m}
	c := compiler{frame: &r.frame, inputs: map[any]operand{}}
	for i := range m.Parameters {
		r.parameters, r.slopes = append(r.parameters, r.newBuffer()), append(r.slopes, r.newBuffer())
		c.inputs[parameterAt(i)] = operand{r.parameters[i], laneSlopes(r.slopes[i])}
	}
	for i := range m.values {
		r.columns = append(r.columns, r.newBuffer())
		c.inputs[columnUsed(i)] = operand{values: r.columns[i]}
	}
	r.result = c.compile(e)
	return r
}

// Blocks gives the values at x, a block of rows at a time. If sloped, slopes[i] has their slopes by parameter i.
// Both hold until the next block.
func (r *Residuals) Blocks(x []float64, sloped bool) iter.Seq2[[]float64, [][]float64] {
	return func(yield func([]float64, [][]float64) bool) {
		for i, lanes := range r.parameters {
			fill(lanes, x[i])
		}
		for row := 0; row < r.model.Rows(); row += r.width {
			lanes := 0
			for i, values := range r.model.values {
				lanes = copy(r.columns[i], values[row:])
			}
			r.run(0, lanes)
			if sloped {
				for _, slopes := range r.slopes {
					clear(slopes)
				}
				r.result.backward(weights{scale: 1}, lanes)
			}
			if !yield(r.result.values[:lanes], r.slopes) {
				return
			}
		}
	}
}

// Value returns the sum of squares.
func (r *Residuals) Value(x []float64) float64 { return r.ValueGrad(x, nil) }

// ValueGrad also writes its gradient to g, unless that is nil.
func (r *Residuals) ValueGrad(x, g []float64) (f float64) {
	clear(g)
	for values, slopes := range r.Blocks(x, g != nil) {
		f += floats.Dot(values, values)
		for i := range g {
			g[i] += 2 * floats.Dot(values, slopes[i][:len(values)])
		}
	}
	return f
}

func (r *Residuals) all(x []float64) []float64 {
	values := make([]float64, 0, r.model.Rows())
	for block := range r.Blocks(x, false) {
		values = append(values, block...)
	}
	return values
}

// Observed returns the left side in each row.
func (m *Model) Observed() []float64 {
	return m.compile(m.left).all(make([]float64, len(m.Parameters)))
}

// Fitted returns the right side in each row.
func (m *Model) Fitted(x []float64) []float64 { return m.compile(m.right).all(x) }

// Unweighted returns the model without a divisor that both sides share, as in y/err = (a*t + b)/err.
func (m *Model) Unweighted() *Model {
	plain := *m
	if m.left.Is(arith.Div) && m.right.Is(arith.Div) && syntax.Typed.Print(m.left.Args[1]) == syntax.Typed.Print(m.right.Args[1]) {
		plain.left, plain.right = m.left.Args[0], m.right.Args[0]
	}
	return &plain
}

// Response returns the left side, as it was read.
func (m *Model) Response() string { return syntax.Typed.Print(m.left) }

// Predictor returns the one column that the right side uses. Its values are nil if there are several, or none.
func (m *Model) Predictor() (name string, values []float64) {
	readsColumn := func(e *syntax.Node) bool { return e.Kind == syntax.Symbol && e.Uses == syntax.UsesData }
	first := m.right.Find(readsColumn)
	if first == nil || m.right.Find(func(e *syntax.Node) bool { return readsColumn(e) && e.Binding != first.Binding }) != nil {
		return "", nil
	}
	return first.Name, m.values[first.Binding.(columnUsed)]
}

// Curve returns the right side at other values of its one predictor.
func (m *Model) Curve(x, at []float64) []float64 {
	curve := *m
	curve.values = slices.Repeat([][]float64{at}, len(m.values))
	return curve.Fitted(x)
}

// Picked returns the model over some of its rows.
func (m *Model) Picked(rows []int) *Model {
	picked := *m
	picked.values = make([][]float64, len(m.values))
	for i, values := range m.values {
		for _, row := range rows {
			picked.values[i] = append(picked.values[i], values[row])
		}
	}
	return &picked
}
