package session

import (
	"fmt"
	"slices"
	"strings"
	"sync/atomic"

	"cglab/funcs"
	"cglab/internal/formula/objective"
	"cglab/internal/sheet"
	"cglab/internal/text/names"
	"cglab/internal/text/textio"
)

// dataFile is a table that has been read. Copies of a set-up share it, so that it is read once.
type dataFile struct {
	*sheet.Data
	path    string
	options TableOptions

	// last spares a pass over the columns each time that a set-up is planned again.
	last atomic.Pointer[dataUse]
}

// dataUse is a function over a table, with what it reads of it.
type dataUse struct {
	*dataFile
	f     *funcs.Func
	rows  int // those with no gap in the columns that f uses
	notes []string
}

// use finds a function over the table's columns. Which rows have gaps is known only once the formula has shown
// its columns, so it may be read twice.
func (d *dataFile) use(text string, find func(string, *funcs.Data) (*funcs.Func, error)) (*dataUse, error) {
	var places []int
	f, err := find(text, funcs.NewData(d.Heads, d.Rows, func(at int) ([]float64, error) {
		places = append(places, at)
		own, _, err := d.Columns(at)
		if err != nil {
			return nil, err
		}
		if values := own[0]; len(values) < d.Rows {
			return append(values, slices.Repeat(values[:1], d.Rows-len(values))...), nil
		}
		return own[0], nil
	}))
	if err != nil {
		return nil, err
	}
	columns, notes, err := d.Columns(places...)
	u := &dataUse{d, f, d.Rows, notes}
	if err == nil && columns != nil && len(columns[0]) < d.Rows {
		u.rows = len(columns[0])
		u.f, err = find(text, funcs.NewData(d.Heads, u.rows, func(at int) ([]float64, error) { return columns[slices.Index(places, at)], nil }))
	}
	if err != nil {
		return nil, err
	}
	d.last.Store(u)
	return u, nil
}

func (s *Setup) setData(text string) (err error) {
	s.Data, s.data = strings.TrimPrefix(text, "@"), nil
	if s.Data == "none" {
		s.Data = ""
	}
	s.data, err = s.loadedData()
	return err
}

// loadedData returns the table that Data names, or nil.
func (s *Setup) loadedData() (*dataFile, error) {
	switch {
	case s.Data == "":
		return nil, nil
	case s.data != nil && s.data.path == s.Data && s.data.options.Equal(s.Table):
		return s.data, nil
	}
	query, err := sheet.NewQuery(sheet.Options(s.Table))
	if err != nil {
		return nil, err
	}
	table, err := sheet.ReadData(s.Data, query)
	if err != nil {
		return nil, err
	}
	if unused := query.CheckUsed(); unused != nil && s.x0File == "" {
		table.Notes = append(table.Notes, fmt.Sprintf("In %s, %v.", textio.Clean(s.Data), unused))
	}
	return &dataFile{Data: table, path: s.Data, options: s.Table}, nil
}

// DataNames returns what a formula calls each column of the set-up's data, and how many rows there are.
func (s Setup) DataNames() (columns []string, rows int) {
	if data, _ := s.loadedData(); data != nil {
		if s.IsFit() {
			return objective.ModelNames(data.Heads), data.Rows
		}
		return objective.ColumnNames(data.Heads), data.Rows
	}
	return nil, 0
}

// Use makes f the set-up's function. This is the way to set one that funcs.Define made, which no name can find.
func (s *Setup) Use(f *funcs.Func) {
	s.choose(f.Name, f.Model() != nil)
	if f.Defined() {
		s.defined = f
	}
}

// Defined returns the Go function that Use was last given, or nil.
func (s Setup) Defined() *funcs.Func { return s.defined }

// FindFunc is funcs.Find for this set-up: it also knows the Go function that Use was given, and the columns of the data.
// Its errors are of type *FieldError.
func (s Setup) FindFunc(nameOrFormula string) (*funcs.Func, error) {
	f, _, err := s.findFunc(nameOrFormula)
	return f, err
}

func (s Setup) findFunc(nameOrFormula string) (*funcs.Func, *dataUse, error) {
	if s.defined != nil && nameOrFormula == s.defined.Name {
		return s.defined, nil, nil
	}
	data, err := s.loadedData()
	if err != nil {
		return nil, nil, &FieldError{"data", err}
	}
	var f *funcs.Func
	var use *dataUse
	field, find := "func", funcs.FindWith
	isModel := s.IsFit() && nameOrFormula == s.Func
	if isModel {
		field, find = "fit", funcs.ParseModel
	}
	if data == nil {
		f, err = find(nameOrFormula, nil)
	} else if last := data.last.Load(); last != nil && last.f.Name == nameOrFormula && (last.f.Model() != nil) == isModel {
		f, use = last.f, last
	} else if use, err = data.use(nameOrFormula, find); err == nil {
		f = use.f
	}
	if err != nil {
		return nil, nil, &FieldError{field, &FormulaError{nameOrFormula, err}}
	}
	return f, use, nil
}

// DataNote says what the function reads of the problem's data. It is "" if there is none.
func (p Problem) DataNote() string {
	if p.data == nil {
		return ""
	}
	path, used := textio.Clean(p.data.path), p.Func.Columns()
	if len(used) == 0 {
		return fmt.Sprintf("The function uses no column of %s; a formula reads one as in %s[i].", path, objective.ColumnNames(p.data.Heads)[0])
	}
	return fmt.Sprintf("Data: %s of %s, %s %s.", names.Counted(p.data.rows, "row"), path, names.Plural(len(used), "column"), textio.Clean(strings.Join(used, ", ")))
}
