// Package handout writes a lesson as one web page that prints well.
package handout

import (
	"context"
	_ "embed" // for the page
	"fmt"
	"html/template"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"cglab/internal/lessons"
	"cglab/internal/plot/figure"
	"cglab/internal/report/race"
	"cglab/internal/text/files"
	"cglab/internal/text/textio"
	"cglab/session"
)

//go:embed page.html
var page string

// A section is one scene on the page.
type section struct {
	Number        int
	Text, Command string
	Problem       string
	Remarks       []string // what a hunt found, or why a panel has no figure
	Figures       []template.HTML
	Methods       []methodRow
	Facts         []string
}

// CheckName reports whether a handout may be written to the path.
func CheckName(path string) error {
	if ending := strings.ToLower(filepath.Ext(path)); ending != ".html" && ending != ".htm" && path != files.StandardOutput {
		return fmt.Errorf("a handout is a web page, so end the name %q with .html; a browser can print it as a PDF", path)
	}
	return nil
}

// Save solves every scene of a lesson, and writes its page.
func Save(ctx context.Context, path string, lesson lessons.Lesson) error {
	if err := files.CheckWrites(path); err != nil {
		return err
	}
	sections := make([]section, len(lesson.Scenes))
	for i, scene := range lesson.Scenes {
		sections[i] = section{Number: i + 1, Text: scene.Text, Command: command(scene)}
		if err := sections[i].fill(ctx, scene.Setup, scene.View); err != nil {
			return fmt.Errorf("scene %d: %w", i+1, err)
		}
	}
	return files.WriteFile(path, func(w io.Writer) error {
		return template.Must(template.New("page").Parse(page)).Execute(w, map[string]any{"Lesson": lesson, "Sections": sections})
	})
}

// command opens the explorer on a scene, and needs no lesson file.
func command(scene session.Scene) string {
	words := strings.TrimSpace("cglab " + scene.Setup.CommandLine())
	if view := scene.View.String(); view != "" {
		words += " " + textio.ShellFlag("view", view)
	}
	return words
}

// fill adds what the explorer would show of a set-up.
func (s *section) fill(ctx context.Context, setup session.Setup, view session.View) error {
	plan, err := setup.Plan()
	if err == nil {
		err = plan.Options.CheckRemembered()
	}
	if err != nil {
		return err
	}
	if view.Hunt {
		return s.hunt(ctx, plan, view)
	}
	if view.Full {
		view.Show(view.Panel)
	}
	scene, err := race.Solve(ctx, plan, race.Order{View: view, Panels: view.Shown()})
	if err != nil {
		return err
	}
	s.Problem, s.Methods = problem(scene), methodRows(scene)
	for _, panel := range view.Shown() {
		pictures, err := scene.Pictures(ctx, race.Order{View: view, Panels: []session.Panel{panel}})
		if err != nil { // as on the screen, the reason stands in the panel's place
			s.Remarks = append(s.Remarks, err.Error())
			continue
		}
		s.Facts = append(s.Facts, facts(scene, panel)...)
		for _, picture := range pictures {
			var file strings.Builder
			if err := figure.WriteSVG(&file, picture); err != nil {
				return err
			}
			_, svg, _ := strings.Cut(file.String(), "<svg")
			s.Figures = append(s.Figures, template.HTML("<svg"+svg)) // figure escapes its text
		}
	}
	s.Remarks, s.Facts = slices.Compact(s.Remarks), slices.Compact(s.Facts)
	return ctx.Err()
}

// hunt adds a hunt's verdict, and its example in place of the scene's own set-up.
func (s *section) hunt(ctx context.Context, plan session.Plan, view session.View) error {
	found, err := race.Hunt(ctx, plan.Methods[race.IndexOf(plan.Methods, view.Select)], plan.Options, 0)
	if err != nil {
		return err
	}
	s.Remarks = []string{found.Summary()}
	if view.Hunt = false; found.Worst == nil {
		return s.fill(ctx, plan.Setup(), view)
	}
	view = session.DefaultView()
	view.Step = found.Worst.Step
	view.Show(session.PanelDescent)
	return s.fill(ctx, found.Worst.Setup, view)
}
