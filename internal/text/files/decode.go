package files

import (
	"bytes"
	"errors"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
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
	text, isWide := decodeWide(data)
	western := true
	if !isWide {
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

var wideEncodings = []struct {
	width int
	encoding.Encoding
}{
	{4, utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)}, {4, utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{2, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)}, {2, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
}

// decodeWide reads UTF-32 and UTF-16, which it tells by the byte-order mark, or else by most characters being Latin.
func decodeWide(data []byte) (text string, isWide bool) {
	for _, e := range wideEncodings {
		whole := data[:len(data)/e.width*e.width]
		head, _ := e.NewDecoder().Bytes(whole[:min(len(whole), sniffSize)]) // what is broken becomes U+FFFD
		latin := 0
		for _, r := range string(head) {
			if r > 0 && r < 0x100 {
				latin++
			}
		}
		if bytes.HasPrefix(head, []byte("\ufeff")) || 2*latin > utf8.RuneCount(head) {
			decoded, _ := e.NewDecoder().Bytes(whole)
			return string(decoded), true
		}
	}
	return "", false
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
