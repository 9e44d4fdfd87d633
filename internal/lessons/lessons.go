// Package lessons holds the built-in guided demonstrations. Each is an ordinary lesson file.
package lessons

import (
	"embed"
	"fmt"
	"strings"
	"sync"

	"cglab/internal/text/files"
	"cglab/internal/text/names"
	"cglab/session"
)

//go:embed files/*.toml
var builtIn embed.FS

// Lesson is a lesson file, read.
type Lesson struct {
	Name   string
	Source string // the file's text
	session.File
}

// All returns the built-in lessons in teaching order, which is that of the numbers before their file names.
var All = sync.OnceValue(func() (all []Lesson) {
	entries, _ := builtIn.ReadDir("files")
	for _, entry := range entries {
		text, _ := builtIn.ReadFile("files/" + entry.Name())
		lesson, err := parse(entry.Name(), string(text))
		if err != nil {
			panic(err) // the tests read every one
		}
		_, lesson.Name, _ = strings.Cut(strings.TrimSuffix(entry.Name(), ".toml"), "-")
		all = append(all, lesson)
	}
	return all
})

// Find returns the built-in lesson with that name or number, or else reads a lesson file.
func Find(nameOrPath string) (Lesson, error) {
	number := 0
	lesson, unknown := names.NewIndex("lesson", "", All(), func(l Lesson) []string {
		number++
		return []string{l.Name, fmt.Sprint(number)}
	}).Find(nameOrPath)
	if unknown == nil {
		return lesson, nil
	}
	if !files.MeantAsFile(nameOrPath) {
		return Lesson{}, unknown
	}
	text, err := files.ReadFile(nameOrPath)
	if err != nil {
		return Lesson{}, err
	}
	return parse(nameOrPath, text)
}

func parse(path, text string) (Lesson, error) {
	file, err := session.ParseFile(path, text)
	if err == nil && len(file.Scenes) == 0 {
		err = fmt.Errorf("%s has no [[scene]], so it is a set-up and not a lesson; open it with `cglab %[1]s`", path)
	}
	return Lesson{Name: path, Source: text, File: file}, err
}
