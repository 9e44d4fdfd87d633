package objective

import (
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"cglab/internal/formula/formulatest"
)

const shewchuk = "; A = [3 2; 2 6]; b = [2; -8]"

// spellings are all xᵀAx/2 − bᵀx, for the A and b of Shewchuk's "An Introduction to the Conjugate Gradient Method Without the Agonizing Pain".
var spellings = []string{
	"x'Ax/2 - b'x" + shewchuk,
	"1/2 x'Ax - x'b" + shewchuk,
	"f(x) = 0.5*x'*A*x - b'*x" + shewchuk + ";",
	"½xᵀAx − bᵀx" + shewchuk,
	"x'(Ax/2 - b)" + shewchuk,
	"dot(x, A(x/2) - b)" + shewchuk,
	"x'A'x/2 - b(1)x1 - b[2]x[2]" + shewchuk,
	"sum(i=1..n, sum(j=1..n, A[i,j]*x[i]*x[j])/2 - b[i]*x[i])" + shewchuk,
	"(x - z)'A(x - z)/2 + c; A = [3 2; 2 6]; z = (2, -2)^T; c = -10",
	"λ(x - x_0)'A_{1}(x - x_0) - 10; A_1 = [3 2; 2 6]; x_0 = [2 -2]; λ = 0.5",
	`\mu (x - x0)'A(x - x0) + e'x - x1 - 10; A = [3 2; 2 6]; x0 = [2 -2]; e = [1 0]; \mu = 0.5`,
	"x'(D + B)x/2 - b'x; D = diag([1 4]); B = [2 4/2\n 2 2]; b = [2 -8]'",
	"x'Ax/2 - b'x, where A = [3, 2; 2, 6] and b = [2, −8].",
	"A = [3 2; 2 6];\nb = [2; -8];\nf(x) = x'*A*x/2 - b'*x",
	"0.5 * x.T @ A @ x - b.T @ x; A = np.array([[3, 2], [2, 6]]); b = np.array([2, -8])",
	`\frac{1}{2}x^T A x - b^T x; A = [[3, 2], [2, 6]]; b = [2, -8]`,
	`$\frac12\mathbf{x}^{\top}A\mathbf{x} - \mathbf{b}^{\mathsf T}\mathbf{x}, \quad A = \begin{pmatrix}3 & 2\\ 2 & 6\end{pmatrix}, \; \mathbf{b} = \begin{bmatrix}2\\-8\\\end{bmatrix}$`,
}

func TestAQuadraticAsBooksPrintIt(t *testing.T) {
	for _, src := range spellings {
		parsed := mustFunc(t, src)
		if n, fixed := parsed.Dims(); n != 2 || !fixed {
			t.Errorf("%s: Dims = %d, %t", src, n, fixed)
		}
		for _, src := range []string{src, parsed.String()} {
			if f, g := evaluate(t, src, []float64{-2, 3}); f != 49 || !slices.Equal(g, []float64{-2, 22}) {
				t.Errorf("%s = %v, %v; want 49, [-2 22]", src, f, g)
			}
		}
	}
}

func TestVectorsAndMatrices(t *testing.T) {
	type v = []float64
	for _, c := range []struct {
		src string
		x   v
		f   float64
		g   v
	}{
		{"norm(A*x - b)^2; A = [1 0; 1 1; 1 2]; b = [1, 2, 4]", v{1, 1}, 1, v{-2, -4}},
		{"||Ax - b||^2; A = [1 1 1; 0 1 2]'; b = [1, 2, 4]", v{1, 1}, 1, v{-2, -4}},
		{"||x - b||^2; b = [1, 2]", v{2, 4}, 5, v{2, 4}},
		{"||x||^2 + x'x", v{1, 2, 3}, 28, v{4, 8, 12}},
		{"norm(x)", v{3, 4}, 5, v{0.6, 0.8}},
		{"x'Ax/x'x; A = diag(1, 3)", v{1, 1}, 2, v{-1, 1}},
		{"x'(b*b')x; b = [1, 2]", v{1, 1}, 9, v{6, 12}},
		{"A[1,1]x1 + A[1,2]x2 + A_{2,2}x3; A = diag(5, 7)", v{1, 1, 1}, 12, v{5, 0, 7}},
		{"sum(k=1..2, x'(sum(j=1..k, j*x[k])*x))", v{1, 2}, 35, v{19, 43}},
		{"a*x^2 + y; a = 1/2", v{2, 1}, 3, v{2, 1}},
	} {
		if f, g := evaluate(t, mustFunc(t, c.src).String(), c.x); !formulatest.Near(f, c.f, 1e-15) || !allNear(g, c.g, 1e-15) {
			t.Errorf("%s at %v = %v, %v; want %v, %v", c.src, c.x, f, g, c.f, c.g)
		}
	}
}

func TestMatrixProductsAgreeWithGonum(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := rapid.IntRange(2, 5)
		m, k, n := size.Draw(t, "m"), size.Draw(t, "k"), size.Draw(t, "n")
		draw := func(count int) []float64 {
			return rapid.SliceOfN(rapid.Float64Range(-2, 2), count, count).Draw(t, "entries")
		}
		a, b, d, c, x := draw(m*k), draw(n*k), draw(k), draw(m), draw(n)
		src := withDefinitions("norm(A*D*B'x - c)^2/2", []*column{
			{heading: "A", values: a, shape: shape{rows: m, columns: k}}, {heading: "B", values: b, shape: shape{rows: n, columns: k}},
			{heading: "D", values: d, shape: shape{rows: k, columns: k, isDiagonal: true}}, {heading: "c", values: c},
		})
		var product mat.Dense
		var residual, want mat.VecDense
		product.Product(mat.NewDense(m, k, a), mat.NewDiagDense(k, d), mat.NewDense(n, k, b).T())
		residual.MulVec(&product, mat.NewVecDense(n, x))
		residual.SubVec(&residual, mat.NewVecDense(m, c))
		want.MulVec(product.T(), &residual)
		if f, g := evaluate(t, src, x); !formulatest.Near(f, mat.Dot(&residual, &residual)/2, 1e-11) || !allNear(g, want.RawVector().Data, 1e-10) {
			t.Fatalf("%s at %v = %v, %v; want the gradient %v", src, x, f, g, want.RawVector().Data)
		}
	})
}

func TestADiagonalCostsNoLoopOfItsOwn(t *testing.T) {
	const n = 5000
	f := mustFunc(t, "x'Ax; A = diag(1"+strings.Repeat(", 2", n-1)+")")
	if operations := countOperations(f.root, n); operations > 20*n {
		t.Errorf("%g operations at n = %d", operations, n)
	}
}

func TestMatrixMistakes(t *testing.T) {
	spacedOut := "1" + strings.Repeat(" ", 60_000) + "q" // it would all but hang if each blank began a search
	for _, m := range []mistake{
		{"x'Ax/2 - b'x; A = [3 2; 2 6]; b = [1, 2, 3]", "b'x", "A is 2×2, but b has 3 entries"},
		{"norm(A*x - b); A = [1 0; 1 1; 1 2]; b = [1, 2]", "A*x - b", "A is 3×2, but b has 2 entries"},
		{"x'Ax; A = [1 0; 1 1; 1 2]", "x'Ax", "needs a square matrix"},
		{"x'Ax", "Ax", "define A after the formula"},
		{"A*x" + shewchuk, "A*x", "is a vector, but a number is needed"},
		{"x'Ax - b*x" + shewchuk, "b*x", "a transpose may be missing"},
		{"norm(x - 1)", "x - 1", "x is a vector and 1 is a number"},
		{"norm(A) + x1" + shewchuk, "A", "is a matrix, but a vector"},
		{"x'x + y", "y", "write x[2]"},
		{"x'x + sin(x)", "x", "a number is needed"},
		{"A[1,3]*x1" + shewchuk, "A[1,3]", "column 3, but A is 2×2"},
		{"sum(i=1..2, A[i,i-1]*x1)" + shewchuk, "A[i,i-1]", "i = 1"},
		{"A[1]*x1" + shewchuk, "A[1]", "a row and a column"},
		{"x'Ax; A = [1 2; 3]", "[1 2; 3]", "row 1 has 2 entries, but row 2 has 1"},
		{"x'Ax; A = [1 2; 3 4", "[1 2; 3 4", "the value of A cannot be read"},
		{"x'Ax" + shewchuk + "; A = diag(1, 1)", "A", "defined twice"},
		{"\nx'Ax", "Ax", "define A after the formula"},
		{`a*x; a = 2\!q`, `2\!q`, "the value of a cannot be read"},
		{"a*x; a = " + spacedOut, spacedOut, "the value of a cannot be read"},
		{"a = 2; a = 3; a*x^2", "a", "defined twice"},
		{"x'Ax; A = [1 2; 3 q]", "q", "entry 4 of A"},
		{"x^2; x0 = 1", "x0", "set outside the formula"},
		{"x'" + strings.Repeat("A*", 200) + "x" + shewchuk, "x'A", "200 nested loops"},
	} {
		_, err := parseFunc(m.src)
		m.check(t, err)
	}
}
