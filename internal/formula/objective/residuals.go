package objective

import (
	"iter"
	"slices"

	"gonum.org/v1/gonum/floats"

	"cglab/internal/formula/arith"
	"cglab/internal/formula/syntax"
)

// Over returns the model with the values of its Columns, which it keeps and does not change.
func (m *Model) Over(columns [][]float64) *Model {
	bound := *m
	bound.values, bound.rows = map[int]*column{}, len(columns[0])
	for i, j := range m.Columns {
		bound.values[j] = &column{values: columns[i]}
	}
	return &bound
}

// Rows is the number of observations. It is 0 until the model has its values.
func (m *Model) Rows() int { return m.rows }

// Residuals returns the left side minus the right, for one goroutine.
func (m *Model) Residuals() *Residuals {
	return m.compile(syntax.Infix(arith.Sub, m.left, m.right), m.rows, m.values)
}

// Residuals is a formula compiled to give its value in each row, with its slopes by the parameters.
type Residuals struct {
	frame
	result operand
	rows   int
	values [][]float64 // of each parameter, in every lane
	slopes [][]float64 // by each parameter, in the block in hand
}

// laneSlopes keeps each lane's slope apart, where an objective would add them up.
type laneSlopes []float64

func (s laneSlopes) backward(w weights, lanes int) {
	for k := range lanes {
		s[k] += w.at(k)
	}
}

// compile treats e as the body of a loop over the rows.
func (m *Model) compile(e *syntax.Node, rows int, values map[int]*column) *Residuals {
	r := &Residuals{frame: frame{width: min(rows, max(bufferBudget/e.Size, 1), widestBlock)}, rows: rows}
	c := compiler{program: &Program{}, frame: &r.frame, depth: 1, loop: &loop{}, reads: map[access]operand{}}
	for i := range m.Parameters {
		r.values, r.slopes = append(r.values, r.newBuffer()), append(r.slopes, r.newBuffer())
		c.reads[access{start: i + 1}] = operand{r.values[i], laneSlopes(r.slopes[i])}
	}
	r.result = c.compile(inLoop(e, values))
	return r
}

// inLoop rewrites a model's names as the entries of x and of the columns.
func inLoop(e *syntax.Node, values map[int]*column) *syntax.Node {
	copied := *e
	switch at := e.Binding.(type) {
	case parameterAt:
		copied.Kind, copied.Args, copied.Binding = syntax.Variable, []*syntax.Node{syntax.NewNumber(float64(at+1), e.Place)}, nil
	case columnNumber:
		copied.Kind, copied.Args, copied.Binding = syntax.Column, []*syntax.Node{newCounter(e.Place, "i", 1)}, values[int(at)]
	default:
		copied.Args = slices.Clone(e.Args)
		for i, arg := range e.Args {
			copied.Args[i] = inLoop(arg, values)
		}
	}
	copied.Level = 1 // so that nothing is moved out of the loop, where the rows' slopes would mix
	return &copied
}

// Blocks gives the values at x, a block of rows at a time. If sloped, slopes[i] has their slopes by parameter i.
// Both hold until the next block.
func (r *Residuals) Blocks(x []float64, sloped bool) iter.Seq2[[]float64, [][]float64] {
	return func(yield func([]float64, [][]float64) bool) {
		for i, lanes := range r.values {
			fill(lanes, x[i])
		}
		for row := 0; row < r.rows; row += r.width {
			lanes := min(r.rows-row, r.width)
			r.run(float64(row+1), lanes)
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
	values := make([]float64, 0, r.rows)
	for block := range r.Blocks(x, false) {
		values = append(values, block...)
	}
	return values
}

// Observed returns the left side in each row.
func (m *Model) Observed() []float64 {
	return m.compile(m.left, m.rows, m.values).all(make([]float64, len(m.Parameters)))
}

// Fitted returns the right side in each row.
func (m *Model) Fitted(x []float64) []float64 { return m.compile(m.right, m.rows, m.values).all(x) }

// Unweighted returns the model without a divisor that both sides share, as in y/err = (a*t + b)/err.
func (m *Model) Unweighted() *Model {
	plain := *m
	if m.left.Is(arith.Div) && m.right.Is(arith.Div) && printed(m.left.Args[1]) == printed(m.right.Args[1]) {
		plain.left, plain.right = m.left.Args[0], m.right.Args[0]
	}
	return &plain
}

// Response returns the left side, as it was read.
func (m *Model) Response() string { return printed(m.left) }

// Predictor returns the one column that the right side uses. Its values are nil if there are several, or none.
func (m *Model) Predictor() (name string, values []float64) {
	readsColumn := func(e *syntax.Node) bool { return e.Kind == syntax.Symbol && e.Uses == syntax.UsesData }
	first := m.right.Find(readsColumn)
	if first == nil || m.right.Find(func(e *syntax.Node) bool { return readsColumn(e) && e.Binding != first.Binding }) != nil {
		return "", nil
	}
	return first.Name, m.values[int(first.Binding.(columnNumber))].values
}

// Curve returns the right side at other values of its one predictor.
func (m *Model) Curve(x, at []float64) []float64 {
	values := map[int]*column{}
	for _, j := range m.Columns {
		values[j] = &column{values: at}
	}
	return m.compile(m.right, len(at), values).all(x)
}

// Picked returns the model over some of its rows.
func (m *Model) Picked(rows []int) *Model {
	columns := make([][]float64, len(m.Columns))
	for i, j := range m.Columns {
		for _, row := range rows {
			columns[i] = append(columns[i], m.values[j].values[row])
		}
	}
	return m.Over(columns)
}
