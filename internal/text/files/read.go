// Package files decodes the files that users bring, and writes files safely.
package files

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"cglab/internal/text/textio"
)

// MaxSize is the most bytes in a file, and in a workbook once unpacked.
const MaxSize = 256 << 20

var (
	errTooLarge = errors.New("it is larger than the limit of 256 MiB")
	errFolder   = errors.New("it is a folder; name a file")
)

// ReadFile returns a file as Text does.
func ReadFile(path string) (string, error) {
	return Interruptibly(func() (string, error) {
		data, err := ReadBytes(path, nil)
		if err != nil {
			return "", err
		}
		return Text(path, data)
	})
}

// ReadBytes returns a text file or an archive of up to MaxSize. If there is a limit, it sees
// each piece of a text file as it arrives, and its error ends the read.
func ReadBytes(path string, limit func(piece []byte) error) ([]byte, error) {
	data, err := readBounded(path, limit)
	if err != nil {
		return nil, cannotRead(path, err)
	}
	during(func(c *command) { addOnce(&c.read, path) })
	return data, nil
}

// Text returns a file's data as UTF-8 with \n line ends. It understands byte-order marks,
// UTF-16 and UTF-32 with or without one, and Windows-1252.
func Text(path string, data []byte) (string, error) {
	text, err := decode(data)
	if err != nil {
		return "", cannotRead(path, err)
	}
	return text, nil
}

func cannotRead(path string, err error) error {
	return fmt.Errorf("cannot read %s: %w", pathName(path), cause(err))
}

func pathName(path string) string {
	if path == "" {
		return `""`
	}
	return textio.Clean(path)
}

// cause drops the system call and its path, which may be a temporary file's.
func cause(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		return e.Err
	}
	return err
}

func readBounded(path string, limit func([]byte) error) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	info, err := f.Stat()
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errFolder
	case info.Size() > MaxSize:
		return nil, errTooLarge
	}
	// A pipe or a device has no size to check beforehand, so count as it comes.
	var pieces [][]byte
	for size, total := sniffSize, 0; ; size = min(2*size, 1<<20) {
		piece := make([]byte, size)
		n, readErr := io.ReadFull(f, piece)
		pieces, total = append(pieces, piece[:n]), total+n
		if total > MaxSize {
			return nil, errTooLarge
		}
		if limit != nil && !IsArchive(pieces[0]) {
			if err := limit(piece[:n]); err != nil {
				return nil, err
			}
		}
		switch {
		case errors.Is(readErr, io.EOF), errors.Is(readErr, io.ErrUnexpectedEOF):
			return bytes.Join(pieces, nil), nil
		case readErr != nil:
			return nil, readErr
		case len(pieces) == 1:
			if _, err := decode(piece); errors.Is(err, errBinary) {
				return nil, err
			}
		}
	}
}

// MeantAsFile reports whether a word that could be a name is a path instead: it exists, or has a dot or a slash.
func MeantAsFile(word string) bool {
	_, err := os.Stat(word)
	return err == nil || strings.ContainsAny(word, `./\`)
}
