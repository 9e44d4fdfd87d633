package funcs

import (
	"strings"

	"cglab/internal/formula/objective"
)

// ParseModel reads a model to fit to data, such as "Temp = a*exp(-b*t) + c". The function is the sum of its squared
// residuals. Its variables are the names that are no columns, in the order of their first use, and each starts at 1.
// The data may be nil if the model brings its own, as in "y = a*t; t = [1, 2]; y = [2.1, 3.9]".
func ParseModel(text string, data *Data) (*Func, error) {
	model, err := objective.ParseModel(text, data.table())
	if err != nil {
		return nil, err
	}
	return &Func{
		Name: strings.TrimSpace(text), Formula: model.String(), Dims: Dims{Least: len(model.Parameters)},
		start: repeat(1), columns: model.Columns, model: model,
		bind: func(int) (Objective, error) { return model.Residuals(), nil },
	}, nil
}

// Model returns the model that f fits, or nil if it was not made by ParseModel.
func (f *Func) Model() *objective.Model { return f.model }
