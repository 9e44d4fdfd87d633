package release

import (
	"bytes"
	"context"
	"errors"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
)

const root = "../.."

// program is one build of cglab.
type program struct {
	name, path string
	tamper     func(*outcome) // plants a break
}

// folder holds files by name.
type folder map[string][]byte

func (f folder) with(more folder) folder {
	all := folder{}
	maps.Copy(all, f)
	maps.Copy(all, more)
	return all
}

// outcome is what a command did.
type outcome struct {
	command
	status        int
	printed, said []byte // on standard output, and on standard error
	written       folder
}

// accepted reports whether the command did its work. A run does so even if a method fails to converge.
func (o outcome) accepted() bool {
	return o.status == 0 || o.status == 1 && o.args[0] == "run" && len(o.printed)+len(o.written) > 0
}

// run gives the command a new folder that holds the files.
func (p program) run(t *testing.T, c command, files folder) outcome {
	dir := t.TempDir()
	for name, text := range files {
		must(t, os.WriteFile(filepath.Join(dir, name), text, 0o600))
	}
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	var printed, said bytes.Buffer
	process := exec.CommandContext(ctx, p.path, c.args...)
	process.Dir, process.Stdout, process.Stderr = dir, &printed, &said
	if err := process.Run(); !errors.As(err, new(*exec.ExitError)) {
		must(t, err)
	}
	o := outcome{c, process.ProcessState.ExitCode(), printed.Bytes(), said.Bytes(), folder{}}
	entries, err := os.ReadDir(dir)
	must(t, err)
	for _, entry := range entries {
		text, err := os.ReadFile(filepath.Join(dir, entry.Name()))
		must(t, err)
		if old, was := files[entry.Name()]; !was || !bytes.Equal(old, text) {
			o.written[entry.Name()] = text
		}
	}
	if c.redirect != "" && o.accepted() {
		o.written[c.redirect] = o.printed
	}
	if p.tamper != nil {
		p.tamper(&o)
	}
	return o
}

var (
	scratch  string // holds the builds until the tests end
	building sync.Once
	builds   []program // today's, and then the releases from the newest
)

func TestMain(m *testing.M) {
	defer func() { _ = os.RemoveAll(scratch) }()
	m.Run()
}

// programs returns the releases, newest first, and today's program.
func programs(t *testing.T) (releases []program, today program) {
	if !*wanted {
		t.Skip("this builds each release; ask for it with -releases")
	}
	building.Do(func() {
		list, err := os.ReadFile(filepath.Join(root, ".ci", "releases"))
		must(t, err)
		scratch, err = os.MkdirTemp("", "cglab-releases")
		must(t, err)
		all := []program{build(t, "today", root)}
		for _, commit := range slices.Backward(strings.Fields(string(list))) {
			all = append(all, release(t, commit))
		}
		builds = all
	})
	if builds == nil {
		t.Fatal("the programs could not be built")
	}
	return builds[1:], builds[0]
}

func release(t *testing.T, commit string) program {
	if *built != "" {
		path, err := filepath.Abs(filepath.Join(*built, "cglab-"+commit))
		must(t, err)
		return program{name: commit, path: path}
	}
	source := filepath.Join(scratch, commit)
	tool(t, root, "git", "archive", "--prefix", commit+"/", "--output", source+".tar", commit)
	tool(t, scratch, "tar", "-xf", source+".tar")
	return build(t, commit, source)
}

func build(t *testing.T, name, source string) program {
	p := program{name: name, path: filepath.Join(scratch, "cglab-"+name+".exe")} // Windows needs the ending
	tool(t, source, "go", "build", "-buildvcs=false", "-o", p.path, ".")
	return p
}

func tool(t *testing.T, dir, name string, args ...string) {
	process := exec.Command(name, args...)
	process.Dir = dir
	if said, err := process.CombinedOutput(); err != nil {
		t.Fatalf("%s %q: %v\n%s", name, args, err, said)
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
