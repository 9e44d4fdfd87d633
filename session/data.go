package session

import (
	"fmt"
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
	path  string
	table *funcs.Data
	heads []string
	rows  int

	// last spares a pass over the columns each time that a set-up is planned again.
	last atomic.Pointer[funcs.Func]
}

// find is funcs.Find over the table's columns.
func (d *dataFile) find(nameOrFormula string) (*funcs.Func, error) {
	if d == nil {
		return funcs.Find(nameOrFormula)
	}
	if f := d.last.Load(); f != nil && f.Name == nameOrFormula {
		return f, nil
	}
	f, err := funcs.FindWith(nameOrFormula, d.table)
	if err == nil {
		d.last.Store(f)
	}
	return f, err
}

func readData(path string) (*dataFile, error) {
	table, err := sheet.ReadData(path)
	if err != nil {
		return nil, err
	}
	heads := table.Heads()
	fetch := func(column int) ([]float64, error) { return table.Column(heads[column]) }
	return &dataFile{path: path, table: funcs.NewData(heads, table.Rows(), fetch), heads: heads, rows: table.Rows()}, nil
}

func (s *Setup) setData(text string) (err error) {
	s.Data, s.data = strings.TrimPrefix(text, "@"), nil
	if s.Data == "" || s.Data == "none" {
		s.Data = ""
		return nil
	}
	s.data, err = readData(s.Data)
	return err
}

// loadedData returns the table that Data names, or nil.
func (s *Setup) loadedData() (*dataFile, error) {
	switch {
	case s.Data == "":
		return nil, nil
	case s.data != nil && s.data.path == s.Data:
		return s.data, nil
	}
	return readData(s.Data)
}

// DataNames returns what a formula calls each column of the set-up's data, and how many rows there are.
func (s Setup) DataNames() (columns []string, rows int) {
	if data, _ := s.loadedData(); data != nil {
		return objective.ColumnNames(data.heads), data.rows
	}
	return nil, 0
}

// Use makes f the set-up's function. This is the way to set one that funcs.Define made, which no name can find.
func (s *Setup) Use(f *funcs.Func) {
	s.Func = f.Name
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

func (s Setup) findFunc(nameOrFormula string) (*funcs.Func, *dataFile, error) {
	if s.defined != nil && nameOrFormula == s.defined.Name {
		return s.defined, nil, nil
	}
	data, err := s.loadedData()
	if err != nil {
		return nil, nil, &FieldError{"data", err}
	}
	f, err := data.find(nameOrFormula)
	if err != nil {
		return nil, nil, &FieldError{"func", &FormulaError{nameOrFormula, err}}
	}
	return f, data, nil
}

// DataNote says what the function reads of the problem's data. It is "" if there is none.
func (p Problem) DataNote() string {
	if p.data == nil {
		return ""
	}
	path, used := textio.Clean(p.data.path), p.Func.Columns()
	if len(used) == 0 {
		return fmt.Sprintf("The function uses no column of %s; a formula reads one as in %s[i].", path, objective.ColumnNames(p.data.heads)[0])
	}
	return fmt.Sprintf("Data: %s of %s, %s %s.", names.Counted(p.data.rows, "row"), path, names.Plural(len(used), "column"), textio.Clean(strings.Join(used, ", ")))
}
