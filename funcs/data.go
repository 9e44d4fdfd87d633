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

// Warning says so if f, in n variables, leaves out rows of the data or the lists that it reads. Otherwise it is "".
func (f *Func) Warning(n int) string {
	if f.model != nil {
		return f.model.Warning
	}
	if !f.Typed() {
		return ""
	}
	switch read, rows := f.parsed.RowsRead(n); {
	case read == rows:
	case f.parsed.UsesN():
		return fmt.Sprintf("The formula reads only %d of the %d rows. Here n = %d is the number of variables; to use every row, write rows as the end of the sum.", read, rows, n)
	case len(f.columns) > 0: // a list is typed with the formula, so to read a part of it is no accident
		return fmt.Sprintf("The formula reads only %d of the %d rows. To use every row, write rows as the end of the sum.", read, rows)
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

// tableFor fetches the columns of d that the formula uses, and also returns their headings.
func (d *Data) tableFor(formula string) (table objective.Data, used []string, err error) {
	if d == nil {
		return table, nil, nil
	}
	table.Rows = d.rows
	for _, heading := range d.headings {
		table.Columns = append(table.Columns, objective.Column{Heading: heading})
	}
	positions, err := objective.ColumnsUsed(formula, d.headings)
	if err != nil {
		return objective.Data{}, nil, err
	}
	for _, j := range positions {
		table.Columns[j].Values, err = d.column(j)
		if err != nil {
			return objective.Data{}, nil, err
		}
		used = append(used, d.headings[j])
	}
	return table, used, nil
}
