package setup

import (
	"context"
	"errors"
	"path/filepath"

	"cglab/internal/plot/figure"
	"cglab/internal/report"
)

// Export is something that a screen can write to a file.
type Export struct {
	Name, About string
	Path        string // the name to offer
	Check       func(path string) error
	Write       func(ctx context.Context, path string) error // in the background
}

// TableExport writes a report's tables, in the format that the file's ending asks for.
func TableExport(name, path string, make func(context.Context) (report.Report, error)) Export {
	return Export{
		Name: name, About: report.Endings, Path: path,
		Check: func(path string) error {
			if _, ok := report.FormatOf(path); !ok {
				return errors.New("the name must end in " + report.Endings)
			}
			return nil
		},
		Write: func(ctx context.Context, path string) error {
			r, err := make(ctx)
			if err != nil {
				return err
			}
			format, _ := report.FormatOf(path)
			return r.WriteFile(path, format)
		},
	}
}

// FigureExport writes a report's figure, in the format that the file's ending asks for.
func FigureExport(name, path string, make func(context.Context) (report.Report, error)) Export {
	endings := ".svg, .png or .pdf"
	if filepath.Ext(path) == ".gif" {
		endings = ".gif"
	}
	return Export{Name: name, About: endings, Path: path, Check: figure.CheckName,
		Write: func(ctx context.Context, path string) error {
			r, err := make(ctx)
			if err != nil {
				return err
			}
			return r.Plot(path)
		},
	}
}
