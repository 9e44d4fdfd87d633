package files

import (
	"bytes"
	"encoding/binary"
	"errors"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

const sniffSize = 4096

var errBinary = errors.New("it is not a text file; save it as CSV or plain text")

// IsArchive reports whether the data begins as a zip file does, and so as an .xlsx workbook does.
func IsArchive(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

func decode(data []byte) (string, error) {
	switch {
	case IsArchive(data):
		return "", errors.New("it is a workbook or an archive, not text; save it as plain text")
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return "", errors.New("it is an .xls workbook, or one with a password; save it as .xlsx without a password, or as CSV")
	}
	text, western := "", true
	if width, order := codeUnits(data); width > 1 {
		text = decodeWide(data, width, order)
	} else {
		text, western = decodeBytes(data)
	}
	if isBinary(text) {
		return "", errBinary
	}
	if !western {
		return "", errors.New("its text is in an encoding that cglab cannot recognise; save it as UTF-8")
	}
	text = strings.ReplaceAll(text, "\ufeff", "")   // files joined end to end carry several
	text = strings.ReplaceAll(text, "\r\r\n", "\n") // CRLF written through Windows' text mode
	text = strings.ReplaceAll(text, "\r\n", "\n")
	text = strings.ReplaceAll(text, "\r", "\n")
	if end := strings.TrimRight(text, "\n"); strings.HasSuffix(end, "\x1a") {
		text = strings.TrimRight(end, "\x1a")
	}
	return text, nil
}

// codeUnits tells UTF-32 and UTF-16 by the byte-order mark, or else by most units being Latin characters.
func codeUnits(data []byte) (width int, order binary.ByteOrder) {
	data = data[:min(len(data), sniffSize)]
	for _, width := range []int{4, 2} {
		for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
			units, latin := len(data)/width, 0
			for i := range units {
				u := codeUnit(data[i*width:], width, order)
				if i == 0 && u == '\ufeff' {
					return width, order
				}
				if u > 0 && u < 0x100 {
					latin++
				}
			}
			if 2*latin > units {
				return width, order
			}
		}
	}
	return 1, nil
}

func codeUnit(data []byte, width int, order binary.ByteOrder) rune {
	if width == 2 {
		return rune(order.Uint16(data))
	}
	return rune(order.Uint32(data))
}

func decodeWide(data []byte, width int, order binary.ByteOrder) string {
	var b strings.Builder
	for ; len(data) >= width; data = data[width:] {
		r := codeUnit(data, width, order)
		if width == 2 && utf16.IsSurrogate(r) && len(data) >= 4 {
			r = utf16.DecodeRune(r, codeUnit(data[2:], 2, order))
			if r != utf8.RuneError {
				data = data[2:]
			}
		}
		b.WriteRune(r)
	}
	return b.String()
}

// decodeBytes reads UTF-8, and as Windows-1252 each byte that is not: a file edited by two programs holds both.
// Western text has its accented letters singly or in pairs, so a long run of them betrays another code page.
func decodeBytes(data []byte) (text string, western bool) {
	if utf8.Valid(data) {
		return string(data), true
	}
	var b strings.Builder
	western = true
	for run, legacy := 0, false; len(data) > 0; {
		r, size := utf8.DecodeRune(data)
		run += size
		if r < utf8.RuneSelf {
			run, legacy = 0, false
		} else if size == 1 {
			r, legacy = charmap.Windows1252.DecodeByte(data[0]), true
			if r == '\u00a0' {
				run = 0
			}
		}
		western = western && (!legacy || run < 4)
		b.WriteRune(r)
		data = data[size:]
	}
	return b.String(), western
}

func isBinary(text string) bool {
	head, controls := text[:min(len(text), sniffSize)], 0
	for i := range len(head) {
		if c := head[i]; c < '\t' || c > '\r' && c < '\x1a' {
			controls++
		}
	}
	return controls > 2+len(head)/50 || strings.Contains(text, "\x00") || strings.HasPrefix(text, "%PDF-")
}
