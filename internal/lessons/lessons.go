// Package lessons holds the built-in guided demonstrations. Each is an ordinary lesson file.
package lessons

import (
	"embed"
	"fmt"
	"io/fs"
	"path"
	"strings"
	"sync"

	"cglab/internal/text/files"
	"cglab/internal/text/names"
	"cglab/session"
)

//go:embed files/*.toml
var builtIn embed.FS

// groups gives the teaching order. The number before a file's name is not that: it opens the lesson, so it never changes.
var groups = []struct{ title, lessons string }{
	{"A first course", "tour zigzag conjugacy spectrum precondition wolfe nonlinear jamming rivals fit"},
	{"Reading the papers", "uphill three-term walls amro exact winner floor"},
}

// Lesson is a lesson file, read.
type Lesson struct {
	Name   string
	Group  string // "" unless it is built in
	Source string // the file's text
	session.File

	number string
}

// All returns the built-in lessons in teaching order.
var All = sync.OnceValue(func() (all []Lesson) {
	for _, group := range groups {
		for name := range strings.FieldsSeq(group.lessons) {
			paths, _ := fs.Glob(builtIn, "files/??-"+name+".toml")
			text, _ := builtIn.ReadFile(paths[0])
			lesson, err := parse(name, string(text))
			if err != nil {
				panic(err) // the tests read every one
			}
			number, _, _ := strings.Cut(path.Base(paths[0]), "-")
			lesson.Group, lesson.number = group.title, strings.TrimPrefix(number, "0")
			all = append(all, lesson)
		}
	}
	return all
})

// Find returns the built-in lesson with that name or number, or else reads a lesson file.
func Find(nameOrPath string) (Lesson, error) {
	lesson, unknown := names.NewIndex("lesson", "", All(), func(l Lesson) []string { return []string{l.Name, l.number} }).Find(nameOrPath)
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

func parse(name, text string) (Lesson, error) {
	file, err := session.ParseFile(name, text)
	if err == nil && len(file.Scenes) == 0 {
		err = fmt.Errorf("%s has no [[scene]], so it is a set-up and not a lesson; open it with `cglab %[1]s`", name)
	}
	return Lesson{Name: name, Source: text, File: file}, err
}
