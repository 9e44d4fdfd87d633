package session

import (
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"cglab/internal/text/files"
	"cglab/internal/text/names"
	"cglab/internal/text/textio"
	"cglab/internal/text/tomltext"
)

// formatVersion is the newest version of the file format.
const formatVersion = 1

// File is a set-up file. With scenes, it is a lesson.
type File struct {
	Title, Summary string
	Setup          Setup
	View           View
	Scenes         []Scene

	source fileReader
}

// Locate puts the file's name, and the line that sets the faulty field, before an error from Plan.
func (f File) Locate(err *FieldError) error { return f.source.at(err.Field, err) }

// Scene is a step of a lesson, with the changes of all the scenes up to it applied.
type Scene struct {
	Text  string
	Setup Setup
	View  View
}

// ReadFile reads a set-up or lesson file. It checks each value's form, and each scene's
// whole set-up; the file's own set-up is left for Plan, since flags may yet change it.
func ReadFile(path string) (File, error) {
	text, err := files.ReadFile(path)
	if err != nil {
		return File{}, err
	}
	f, err := ParseFile(path, text)
	if err == nil && f.Scenes == nil {
		files.AllowSaving(path)
	}
	return f, err
}

// ParseFile is ReadFile for text at hand. The name is used in errors, and to find an @FILE start.
func ParseFile(name, text string) (File, error) {
	// In a file that a release saved, \nu is a line that starts with u. If a formula makes no sense so, someone has typed LaTeX into it since.
	if saved := tomltext.AsSaved(text); saved != text {
		if f, err := parseFile(name, saved); err != nil || !breaksAFormula(f.Setup) {
			return f, err
		}
	}
	return parseFile(name, text)
}

// breaksAFormula reports whether the function or a rule has a line break, and cannot be read.
func breaksAFormula(s Setup) bool {
	_, funcErr := s.FindFunc(s.Func)
	_, ruleErr := s.findMethods()
	return slices.ContainsFunc([]error{funcErr, ruleErr}, func(err error) bool {
		bad, ok := errors.AsType[*FormulaError](err)
		return ok && strings.Contains(bad.Text, "\n")
	})
}

func parseFile(name, text string) (File, error) {
	r := fileReader{name: name, lines: strings.Split(text, "\n")}
	top, note, err := tomltext.Decode(name, text)
	if err != nil {
		return File{}, err
	}
	if len(top) == 0 {
		return File{}, fmt.Errorf(`%s holds no settings; write lines such as func = "booth"`, name)
	}
	if version, ok := take(top, "version"); ok {
		if err := checkVersion(version); err != nil {
			return File{}, r.at("version", err)
		}
	}
	f := File{Setup: DefaultSetup(), View: DefaultView(), source: r}
	f.Setup.fileNote = note
	scenes, _ := take(top, "scene")
	if err := r.apply(top, &f.Setup, &f.View, map[string]*string{"title": &f.Title, "summary": &f.Summary}); err != nil {
		return File{}, err
	}
	f.ShowFit()
	list, ok := scenes.([]any)
	if scenes != nil && !ok {
		return File{}, r.at("scene", errors.New("each scene needs double brackets: [[scene]]"))
	}
	scene := Scene{Setup: f.Setup, View: f.View}
	for i, entry := range list {
		if err := r.nextScene(entry, &scene); err != nil {
			return File{}, fmt.Errorf("%w (scene %d)", err, i+1)
		}
		f.Scenes = append(f.Scenes, scene)
	}
	return f, nil
}

func checkVersion(value any) error {
	text, _ := scalarText(value)
	switch version, err := textio.Count(text); {
	case err != nil || version < 1:
		return fmt.Errorf("version %.20q is not a format version; write version = %d", text, formatVersion)
	case version > formatVersion:
		return fmt.Errorf("version %d is newer than this cglab, which reads up to version %d; upgrade cglab", version, formatVersion)
	}
	return nil
}

// take removes a key from a table, in whatever case it was written.
func take(table map[string]any, name string) (any, bool) {
	for _, key := range slices.Sorted(maps.Keys(table)) {
		if value := table[key]; names.Fold(key) == name {
			delete(table, key)
			return value, true
		}
	}
	return nil, false
}

// fileReader applies a file's tables, and keeps its lines so that errors can name one.
type fileReader struct {
	name  string
	lines []string
	from  int // the line of the table in hand
}

// at puts the file, and the line that sets key, before err.
func (r *fileReader) at(key string, err error) error {
	for i := r.from; i < len(r.lines); i++ {
		left, _, _ := strings.Cut(r.lines[i], "=")
		if names.Fold(strings.Trim(left, " \t\"'[]")) == names.Fold(key) {
			return fmt.Errorf("%s:%d: %w", r.name, i+1, err)
		}
	}
	return fmt.Errorf("%s: %w", r.name, err)
}

func (r *fileReader) nextScene(entry any, scene *Scene) error {
	for i := r.from + 1; i < len(r.lines); i++ {
		if strings.HasPrefix(names.Fold(r.lines[i]), "[[scene]]") {
			r.from = i
			break
		}
	}
	table, _ := entry.(map[string]any)
	scene.Text = ""
	for key := range table {
		// A new function brings its own dimension and start, unless the scene gives them.
		if field, err := fieldIndex.Find(key); err == nil && (field.Name == "func" || field.Name == "fit") {
			scene.Setup.N, scene.Setup.X0, scene.Setup.X0Formula, scene.Setup.x0File = 0, nil, "", ""
		}
	}
	if err := r.apply(table, &scene.Setup, &scene.View, map[string]*string{"text": &scene.Text}); err != nil {
		return err
	}
	if scene.Text == "" {
		return r.at("scene", errors.New(`the scene has no words; add text = "…"`))
	}
	if _, err := scene.Setup.Plan(); err != nil {
		return r.at("scene", err)
	}
	return nil
}

// setter applies one key's value, given as one text for each element of an array.
type setter struct {
	spellings []string
	set       func(items []string) error
}

// apply sets a table's keys. Those of the view may stand in it directly, or in its [view].
func (r *fileReader) apply(table map[string]any, setup *Setup, view *View, words map[string]*string) error {
	if inner, ok := take(table, "view"); ok {
		keys, isTable := inner.(map[string]any)
		if !isTable {
			return r.at("view", errors.New("view is a table; begin it with a line [view]"))
		}
		for key, value := range keys {
			if _, twice := table[key]; twice {
				return r.at(key, fmt.Errorf("%.40q is set twice; keep one", key))
			}
			table[key] = value
		}
	}
	given, keys := map[string][]string{}, map[string]string{} // by their proper names
	index := names.NewIndex("key", "", r.setters(given, view, words), func(s setter) []string { return s.spellings })
	for _, key := range slices.Sorted(maps.Keys(table)) {
		s, err := index.Find(key)
		if err != nil {
			return r.at(key, err)
		}
		name := s.spellings[0]
		if keys[name] != "" {
			return r.at(key, fmt.Errorf("%s is set twice; keep one", name))
		}
		keys[name] = key
		items, err := itemTexts(table[key])
		if err == nil {
			err = s.set(items)
		}
		if err != nil {
			return r.at(key, fmt.Errorf("%s: %w", name, err))
		}
	}
	if bad, ok := errors.AsType[*FieldError](setup.Apply(given)); ok {
		return r.at(keys[bad.Field], fmt.Errorf("%s: %w", bad.Field, bad))
	}
	return nil
}

// setters returns one for each key. Those of the set-up only gather its values in given.
func (r *fileReader) setters(given map[string][]string, view *View, words map[string]*string) []setter {
	var all []setter
	for _, field := range fields {
		all = append(all, setter{append([]string{field.Name}, field.Aliases...), func(items []string) (err error) {
			given[field.Name], err = r.asFlags(field, items)
			return err
		}})
	}
	for _, key := range viewKeys {
		all = append(all, setter{[]string{key.name}, func(items []string) error {
			return key.set(view, strings.TrimSpace(strings.Join(items, ", ")))
		}})
	}
	for _, name := range slices.Sorted(maps.Keys(words)) {
		all = append(all, setter{[]string{name}, func(items []string) error {
			*words[name] = strings.TrimSpace(strings.Join(items, " "))
			return nil
		}})
	}
	return all
}

// asFlags turns a key's items into the values of its flags.
func (r *fileReader) asFlags(field Field, items []string) ([]string, error) {
	switch {
	case field.form == asList:
		items = []string{strings.Join(items, ", ")}
	case len(items) != 1 && (field.form == asText || field.form == asBare):
		return nil, errors.New("it takes one value, not a list")
	}
	for i, item := range items {
		path, fromFile := strings.CutPrefix(strings.TrimSpace(item), "@")
		switch {
		case field.Name == "data" && item != "" && item != "none":
			items[i] = r.beside(path)
		case fromFile && slices.Contains([]string{"x0", "beta", "search", "precond"}, field.Name):
			items[i] = "@" + r.beside(path)
		}
	}
	return items, nil
}

// beside takes a relative path from the folder of the set-up, not from the working one.
func (r *fileReader) beside(path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(filepath.Dir(r.name), path)
}

func itemTexts(value any) ([]string, error) {
	list, isList := value.([]any)
	if !isList {
		list = []any{value}
	}
	items := make([]string, len(list))
	for i, item := range list {
		var ok bool
		items[i], ok = scalarText(item)
		if !ok {
			return nil, errors.New("it takes text, a number or a plain list of them")
		}
	}
	return items, nil
}

func scalarText(value any) (string, bool) {
	switch v := value.(type) {
	case string:
		return v, true
	case int64:
		return strconv.FormatInt(v, 10), true
	case float64:
		return textio.Shortest(v), true
	case bool:
		return strconv.FormatBool(v), true
	}
	return "", false
}
