package funcs

import (
	"fmt"
	"slices"
	"sync"

	"cglab/internal/formula/objective"
)

// Data is a table whose columns a formula reads by their headings, as in y[i]. It is safe to share.
type Data struct {
	headings []string
	rows     int

	mutex   sync.Mutex
	fetch   func(column int) ([]float64, error)
	fetched map[int][]float64
}

// NewData returns a table with those headings and that many rows. Fetch gives the numbers of a
// column, by its position from 0. It is called only for columns that a formula uses, for one at a
// time, and not again once it has succeeded. Every objective shares its slice, which must not change.
func NewData(headings []string, rows int, fetch func(column int) ([]float64, error)) *Data {
	return &Data{headings: slices.Clone(headings), rows: rows, fetch: fetch, fetched: map[int][]float64{}}
}

// Columns returns the headings of the columns of Data that f reads.
func (f *Func) Columns() []string { return slices.Clone(f.columns) }

// Warning says so if f, in n variables, leaves out rows of its data, or may not do what its text meant. Otherwise it is "".
func (f *Func) Warning(n int) string {
	switch {
	case f.model != nil:
		return f.model.Warning
	case f.parsed != nil:
		return f.parsed.Warning(n)
	}
	return ""
}

func (d *Data) column(j int) ([]float64, error) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if values, ok := d.fetched[j]; ok {
		return values, nil
	}
	values, err := d.fetch(j)
	if err != nil {
		return nil, err
	}
	if len(values) != d.rows {
		return nil, fmt.Errorf("the column %q has %d numbers, but the data has %d rows; give one for each row", d.headings[j], len(values), d.rows)
	}
	d.fetched[j] = values
	return values, nil
}

// table returns d, which may be nil, as a formula reads it.
func (d *Data) table() objective.Data {
	if d == nil {
		return objective.Data{}
	}
	return objective.Data{Headings: d.headings, Rows: d.rows, Fetch: d.column}
}
