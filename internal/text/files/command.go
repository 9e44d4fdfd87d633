package files

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"sync"
)

// A command is what the process has done with files since Begin. It is kept here, where every read and write
// passes, because one file names another at any depth: a lesson names a start, and a set-up its data.
type command struct {
	ctx     context.Context
	read    []string
	savable []string // set-ups, which may be saved over
	notes   []string
}

var (
	mutex   sync.Mutex
	current *command // nil in a program that only uses the library
)

// Begin starts a command, which lasts until end is called. Meanwhile no file that was read can be written
// over, the readers' notes are kept for TakeNotes, and reads stop when ctx ends. Inside a command it does nothing.
func Begin(ctx context.Context) (end func()) {
	mutex.Lock()
	defer mutex.Unlock()
	if current != nil {
		return func() {}
	}
	current = &command{ctx: ctx}
	return func() { during(func(*command) { current = nil }) }
}

// during calls f if a command is running.
func during(f func(*command)) {
	mutex.Lock()
	defer mutex.Unlock()
	if current != nil {
		f(current)
	}
}

func addOnce(list *[]string, item string) {
	if !slices.Contains(*list, item) {
		*list = append(*list, item)
	}
}

// Note keeps one line for the user, on how a file was read or what a write left out.
func Note(path, text string) {
	during(func(c *command) { addOnce(&c.notes, pathName(path)+": "+text) })
}

// Warn keeps whole sentences for the user. It skips empty ones.
func Warn(texts ...string) {
	for _, text := range texts {
		if text != "" {
			during(func(c *command) { addOnce(&c.notes, text) })
		}
	}
}

// TakeNotes returns the notes that have not been shown yet.
func TakeNotes() (notes []string) {
	during(func(c *command) { notes, c.notes = c.notes, nil })
	return notes
}

// AllowSaving lets Save replace a file that was read: the set-up that the user opened.
func AllowSaving(path string) {
	during(func(c *command) { addOnce(&c.savable, path) })
}

// ErrInUse is the refusal to write over a file that the command needs.
var ErrInUse = errors.New("which this command also uses; choose another name")

// CheckWrites reports, before any work is done, whether WriteFile would refuse one of the paths,
// or two of them are one file. It skips empty ones.
func CheckWrites(paths ...string) error {
	for i, path := range paths {
		if path == "" {
			continue
		}
		if err := CheckApart(path, paths[:i]...); err != nil {
			return err
		}
		if err := guard(path, false); err != nil {
			return err
		}
		if _, err := os.Stat(filepath.Dir(path)); err != nil {
			return fmt.Errorf("cannot write %s: there is no folder %s", pathName(path), pathName(filepath.Dir(path)))
		}
	}
	return nil
}

// CheckSave reports whether Save would refuse the path as one that the command needs.
func CheckSave(path string) error { return guard(path, true) }

// CheckApart refuses a path that leads to the same file as one of the others, however they are spelled.
func CheckApart(path string, others ...string) error {
	if isAmong(path, others) {
		return fmt.Errorf("that would overwrite %s, %w", pathName(path), ErrInUse)
	}
	return nil
}

func guard(path string, saving bool) (err error) {
	during(func(c *command) {
		if !saving || !isAmong(path, c.savable) {
			err = CheckApart(path, c.read...)
		}
	})
	return err
}

func isAmong(path string, others []string) bool {
	return path != "" && slices.ContainsFunc(others, func(other string) bool { return other != "" && sameFile(path, other) })
}

// sameFile also compares files that do not exist yet, by their folders and names. Devices hold nothing to lose.
func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil || errB == nil {
		return errA == nil && errB == nil && os.SameFile(infoA, infoB) && infoA.Mode().IsRegular()
	}
	dirA, nameA := filepath.Split(followLinks(a))
	dirB, nameB := filepath.Split(followLinks(b))
	infoA, errA = os.Stat(dirA + ".")
	infoB, errB = os.Stat(dirB + ".")
	return nameA == nameB && errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// Interruptibly returns what read does, or the command's error as soon as the command is interrupted.
// A read may wait on a pipe for ever, so it is left behind rather than asked to stop.
func Interruptibly[T any](read func() (T, error)) (T, error) {
	var ctx context.Context
	during(func(c *command) { ctx = c.ctx })
	if ctx == nil {
		return read()
	}
	type outcome struct {
		value T
		err   error
		crash string
	}
	done := make(chan outcome, 1)
	go func() {
		var o outcome
		defer func() {
			if cause := recover(); cause != nil {
				o.crash = fmt.Sprintf("%v\n%s", cause, debug.Stack())
			}
			done <- o
		}()
		o.value, o.err = read()
	}()
	select {
	case <-ctx.Done():
		var none T
		return none, ctx.Err()
	case o := <-done:
		if o.crash != "" {
			panic(o.crash) // here the caller can restore the terminal
		}
		return o.value, o.err
	}
}
