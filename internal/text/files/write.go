package files

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"cglab/internal/text/textio"
)

// StandardOutput is the path that stands for it.
const StandardOutput = "-"

// WriteFile replaces the file at path with what write produces, or on any failure leaves it as it was.
// It keeps the file's mode and follows a symbolic link. Devices and pipes are written to directly.
// It refuses a file that the command has read.
func WriteFile(path string, write func(io.Writer) error) error {
	return writeGuarded(path, false, write)
}

// Save is WriteFile for a set-up, which may replace one that AllowSaving has named.
func Save(path string, write func(io.Writer) error) error { return writeGuarded(path, true, write) }

func writeGuarded(path string, saving bool, write func(io.Writer) error) error {
	if err := guard(path, saving); err != nil {
		return err
	}
	if err := writeFile(path, write); err != nil {
		return fmt.Errorf("cannot write %s: %w", pathName(path), err)
	}
	return nil
}

func writeFile(path string, write func(io.Writer) error) error {
	old, err := os.Stat(path)
	switch {
	case path == StandardOutput:
		return writeBuffered(os.Stdout, write)
	case path == "":
		return errors.New("the file name is empty")
	case errors.Is(err, fs.ErrNotExist):
		return replace(path, nil, write)
	case err != nil:
		return cause(err)
	case old.IsDir():
		return errFolder
	}
	// /dev/stdout may lead to a regular file, which the shell holds open and a rename would take from it.
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		if info, err := stream.Stat(); err == nil && os.SameFile(old, info) {
			return writeBuffered(stream, write)
		}
	}
	if old.Mode().Perm()&0o222 == 0 {
		return errors.New("it is read-only; choose another name or make it writable")
	}
	// Opening also proves the right to change the file, which a rename would not ask for.
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return cause(err)
	}
	if !old.Mode().IsRegular() {
		return errors.Join(writeBuffered(f, write), cause(f.Close()))
	}
	if err := f.Close(); err != nil {
		return cause(err)
	}
	return replace(path, old, write)
}

// replace writes beside the target and renames, so that a reader sees the old file or the new, never half.
func replace(path string, old fs.FileInfo, write func(io.Writer) error) error {
	target := followLinks(path)
	dir, _ := filepath.Split(target)
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = old.Mode().Perm()
	}
	temp, err := os.OpenFile(dir+".cglab-"+rand.Text()[:10]+".tmp", os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("the folder %s does not exist; create it first", textio.Clean(filepath.Dir(target)))
	}
	if err != nil {
		return cause(err)
	}
	defer os.Remove(temp.Name())
	defer temp.Close()

	if old != nil {
		_ = temp.Chmod(mode) // undoes the umask; some file systems have no modes to keep
	}
	if err := writeBuffered(temp, write); err != nil {
		return err
	}
	if err := temp.Sync(); err != nil {
		return cause(err)
	}
	if err := temp.Close(); err != nil {
		return cause(err)
	}
	return cause(os.Rename(temp.Name(), target))
}

// followLinks differs from filepath.EvalSymlinks in reaching a target that does not exist yet.
func followLinks(path string) string {
	const mostLinks = 40
	for range mostLinks {
		next, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(next) {
			dir, _ := filepath.Split(path)
			next = dir + next // uncleaned: ".." must pass through linked folders as the system does
		}
		path = next
	}
	return path
}

func writeBuffered(f *os.File, write func(io.Writer) error) error {
	w := bufio.NewWriterSize(f, 64<<10)
	err := write(w)
	if err == nil {
		err = w.Flush()
	}
	if e, ok := errors.AsType[*fs.PathError](err); ok && e.Path == f.Name() {
		return e.Err
	}
	return err
}
