package objective

import "cglab/internal/formula/syntax"

// Names lists what an objective may use.
func Names() []syntax.Name {
	return []syntax.Name{
		{Text: "x y z", Meaning: "up to three variables"},
		{Text: "x1 x2 …", Meaning: "numbered variables"},
		{Text: "x[i] n", Meaning: "variable i; the number of variables"},
		{Text: "sum(i=1..n, …)", Meaning: "sum over a range"},
		{Text: "prod(i=1..n, …)", Meaning: "product over a range"},
		{Text: "t[i] rows", Meaning: "a column of the data; the number of rows"},
		{Text: "x'Ax norm(x)", Meaning: "here x is the whole vector"},
		{Text: "; A = [3 2; 2 6]", Meaning: "defines a matrix, a list or a number"},
		{Text: "+ - * / ^ pi e", Meaning: "arithmetic; 2x and x² work too"},
		{Text: "exp log log10 sqrt", Meaning: "log is the natural logarithm"},
		{Text: "sin cos tan atan2", Meaning: "in radians; also asin, acos, atan"},
		{Text: "sinh cosh tanh", Meaning: "also asinh, acosh, atanh"},
		{Text: "abs min max", Meaning: "min and max take two or more"},
		{Text: "floor ceil mod", Meaning: "for indices and ranges"},
		{Text: "if(a < b, c, d)", Meaning: "c if the test holds, else d"},
	}
}
