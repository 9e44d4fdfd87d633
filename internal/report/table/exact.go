package table

import (
	"archive/zip"
	"bytes"
	"cmp"
	"io"

	"github.com/xuri/excelize/v2"
)

// excelize's stream writer cuts a number to 15 digits, and its other writer needs 600 bytes of memory for a cell.
// So a number goes to the stream as a text after numberMark, and becomes a number again on its way into the archive.
// No other text has the mark, since textio.Clean spells it out.
const numberMark = "\u202e"

// An exactArchive is a zip file whose parts have their marked texts turned into numbers.
type exactArchive struct {
	*zip.Writer
	part    io.Writer
	pending []byte // what follows the last whole cell
}

func newExactArchive(w io.Writer) excelize.ZipWriter { return &exactArchive{Writer: zip.NewWriter(w)} }

func (a *exactArchive) Create(name string) (_ io.Writer, err error) {
	if err = a.endPart(); err == nil {
		a.part, err = a.Writer.Create(name)
	}
	return a, err
}

func (a *exactArchive) Write(piece []byte) (int, error) {
	var whole []byte
	for cell := range bytes.SplitAfterSeq(append(a.pending, piece...), []byte("</c>")) {
		if !bytes.HasSuffix(cell, []byte("</c>")) {
			a.pending = cell
		} else if start, rest, marked := bytes.Cut(cell, []byte(` t="inlineStr"><is><t>`+numberMark)); marked {
			number, _, _ := bytes.Cut(rest, []byte("<"))
			whole = append(append(whole, start...), "><v>"+string(number)+"</v></c>"...)
		} else {
			whole = append(whole, cell...)
		}
	}
	_, err := a.part.Write(whole)
	return len(piece), err
}

func (a *exactArchive) endPart() (err error) {
	if len(a.pending) > 0 {
		_, err = a.part.Write(a.pending)
	}
	a.pending = nil
	return err
}

func (a *exactArchive) Close() error { return cmp.Or(a.endPart(), a.Writer.Close()) }
