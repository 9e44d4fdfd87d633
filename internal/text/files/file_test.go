package files

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func fileWith(t *testing.T, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "data.csv")
	must(t, os.WriteFile(path, []byte(content), 0o640))
	return path
}

func TestReadFileDecodes(t *testing.T) {
	encodings := []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
	}
	for _, e := range encodings {
		content, err := e.NewEncoder().String("Ribière\r\n–1\r…\n\x1a")
		must(t, err)
		if got, err := ReadFile(fileWith(t, content)); got != "Ribière\n–1\n…\n" {
			t.Errorf("%v: got %q, %v", e, got, err)
		}
	}
}

func TestReadFileRefusals(t *testing.T) {
	huge := fileWith(t, "")
	must(t, os.Truncate(huge, MaxSize+1))
	cases := map[string]string{
		huge: "256 MiB", t.TempDir(): "folder", "absent.csv": "cannot read",
		fileWith(t, "PK\x03\x04\x14\x00"): "workbook", fileWith(t, "\x89PNG\r\n\x1a\n\x00\x00\x00\r"): "not a text file",
		fileWith(t, "func\n\xd4\xf3\xed\xea\xf6\xe8\xff\n"): "UTF-8",
	}
	if runtime.GOOS != "windows" {
		cases["/dev/zero"] = "not a text file"
	}
	for path, want := range cases {
		_, err := ReadFile(path)
		wantError(t, path, err, want, path)
	}
}

func writeNew(w io.Writer) error {
	_, err := io.WriteString(w, "new")
	return err
}

func wantFolder(t *testing.T, path, content string, files int) {
	t.Helper()
	got, err := os.ReadFile(path)
	must(t, err)
	entries, err := os.ReadDir(filepath.Dir(path))
	must(t, err)
	if string(got) != content || len(entries) != files {
		t.Errorf("got %q among %v, want %q among %d files", got, entries, content, files)
	}
}

func TestFailedWriteKeepsTheOldFile(t *testing.T) {
	path, broken := fileWith(t, "old"), errors.New("broken")
	err := WriteFile(path, func(w io.Writer) error {
		_, err := w.Write(make([]byte, 1<<20))
		return errors.Join(err, broken)
	})
	if !errors.Is(err, broken) {
		t.Errorf("got %v", err)
	}
	wantFolder(t, path, "old", 1)
}

func TestWriteFollowsLinksAndKeepsTheMode(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs Unix links and modes")
	}
	path := fileWith(t, "old")
	must(t, os.Chmod(path, 0o662))
	link := filepath.Join(filepath.Dir(path), "link")
	must(t, os.Symlink("data.csv", link))
	must(t, WriteFile(link, writeNew))
	wantFolder(t, path, "new", 2)
	if info, err := os.Stat(path); err != nil || info.Mode() != 0o662 {
		t.Errorf("got %v, %v", info, err)
	}
	must(t, os.Remove(path))
	must(t, WriteFile(link, writeNew))
	wantFolder(t, path, "new", 2)
	must(t, WriteFile(os.DevNull, writeNew))
}

func TestWriteRefusals(t *testing.T) {
	locked := fileWith(t, "old")
	must(t, os.Chmod(locked, 0o444))
	for path, want := range map[string]string{
		locked: "read-only", t.TempDir(): "folder", filepath.Join(t.TempDir(), "absent", "a.csv"): "does not exist", "": "empty",
	} {
		wantError(t, path, WriteFile(path, writeNew), want, "cannot write "+path)
	}
	wantFolder(t, locked, "old", 1)
}

func FuzzDecode(f *testing.F) {
	for _, s := range []string{"\xff\xfea\x00\x3d\xd8\x00\xde", "\x00\x00\xfe\xff\x00\x00\x00a", "caf\xe9\r\n\x1a"} {
		f.Add(s)
	}
	f.Fuzz(func(t *testing.T, data string) {
		if text, _ := decode([]byte(data)); !utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00") {
			t.Errorf("got %q", text)
		}
	})
}

func wantError(t *testing.T, input string, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("%q: got error %v, want one with %q", input, err, part)
		}
	}
}
