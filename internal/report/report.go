// Package report turns runs and studies into tables, JSON and figures, for the command line and the explorer alike.
package report

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"cglab/internal/plot"
	"cglab/internal/plot/figure"
	"cglab/internal/report/table"
	"cglab/internal/text/files"
	"cglab/internal/text/names"
)

// Format is a form of output other than a figure.
type Format string

// The formats.
const (
	Text     Format = "table"
	JSON     Format = "json"
	CSV      Format = "csv"
	TSV      Format = "tsv"
	Workbook Format = "xlsx"
	LaTeX    Format = "latex"
)

// Formats lists the formats.
var Formats = []Format{Text, JSON, CSV, TSV, Workbook, LaTeX}

// Endings names the endings that FormatOf knows, for messages.
const Endings = ".csv, .tsv, .xlsx, .json, .tex or .txt"

// ParseFormat returns the format with that name.
func ParseFormat(name string) (Format, error) { return names.Choose("format", name, Formats...) }

// FormatOf returns the format that a file's ending asks for, and whether it asks for one.
func FormatOf(path string) (Format, bool) {
	format, ok := map[string]Format{
		".json": JSON, ".csv": CSV, ".tsv": TSV, ".xlsx": Workbook, ".tex": LaTeX, ".txt": Text, ".log": Text, ".out": Text,
	}[strings.ToLower(filepath.Ext(path))]
	return cmp.Or(format, Text), ok
}

// Report is one result in all its forms. Each is made only when it is asked for.
type Report struct {
	tables func() []table.Table // for people: text and LaTeX
	csv    func() table.Table
	json   func() any
	figure func() ([]plot.Picture, error)

	// ctx ends the work of a form that must solve again. Such a form is cut short, so it is not kept.
	ctx context.Context

	empty bool // it was stopped before any run finished
}

// Write writes the report in a format.
func (r Report) Write(w io.Writer, format Format) error {
	switch format {
	case JSON:
		return r.unlessCut(writeJSON(w, r.json()))
	case CSV:
		return r.unlessCut(r.csv().CSV(w))
	case TSV:
		return r.unlessCut(r.csv().TSV(w))
	case Workbook:
		var summaries []table.Table
		if r.ctx == nil { // a trace's tables would only repeat its rows
			summaries = r.tables()
		}
		return r.unlessCut(table.Workbook(w, r.csv(), summaries))
	}
	write, gap := table.Table.Text, "\n"
	if format == LaTeX {
		write, gap = table.Table.LaTeX, "\n\\bigskip\n"
	}
	for i, t := range r.tables() {
		if i > 0 {
			fmt.Fprint(w, gap)
		}
		t.Tone = toneOf
		if err := write(t, w); err != nil {
			return err
		}
	}
	return r.unlessCut(nil)
}

func (r Report) unlessCut(err error) error {
	if err == nil && r.ctx != nil {
		return r.ctx.Err()
	}
	return err
}

// WriteFile writes the report to a file. A failure leaves an old file whole.
func (r Report) WriteFile(path string, format Format) error {
	return files.WriteFile(path, func(w io.Writer) error { return r.Write(w, format) })
}

// Plot draws the report's figure, as SVG, PNG or PDF by the path's ending.
func (r Report) Plot(path string) error {
	pictures, err := r.figure()
	if err != nil {
		return err
	}
	return figure.Save(path, pictures...)
}

// records is a list of objects with the same keys, which serves as JSON and as a table.
type records []object

// table lays the records out under the given columns, which pick values by key.
func (rs records) table(title string, columns ...table.Column) table.Table {
	t := table.Table{Title: title, Columns: columns}
	for _, r := range rs {
		t.Rows = append(t.Rows, r.cells(columns))
	}
	return t
}

// keys makes a column for each of the keys, which stand between spaces.
func keys(list string) []table.Column {
	var columns []table.Column
	for key := range strings.FieldsSeq(list) {
		columns = append(columns, table.Column{Key: key})
	}
	return columns
}

// headed is keys for people: the columns get heads and number formats where the key is not enough.
func headed(list string) []table.Column {
	heads := map[string]string{
		"f_evals": "f evals", "g_evals": "g evals", "gnorm": "‖g‖", "worst_ratio": "worst ratio",
		"beta": "β", "theta": "θ", "alpha": "α", "delta": "δ", "sigma": "σ", "ratio": "gᵀd/‖g‖²",
	}
	formats := map[string]string{"f": "%.8g", "gnorm": "%.2e", "seconds": "%.2g"}
	columns := keys(list)
	for i, c := range columns {
		columns[i].Head, columns[i].Format = heads[c.Key], formats[c.Key]
	}
	return columns
}
