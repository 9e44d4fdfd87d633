package grid

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"cglab/internal/text/textio"
)

// A jsonTable gathers objects as rows, with a column for each key.
type jsonTable struct {
	text   string
	line   int
	offset int64 // how far line has been counted
	column map[string]int
	heads  []Cell
	rows   []Row
}

// cutJSON reads a list of objects, or one object on each line. In cglab's own output the list is under "rows",
// or under "runs" with the problem in "setup"; what is said of the whole, such as "partial", goes into each row.
func cutJSON(text string) ([]Cut, error) {
	if !json.Valid([]byte(text)) {
		text = looseJSON().ReplaceAllStringFunc(text, strictJSON)
	}
	t := jsonTable{text: text, line: 1, column: map[string]int{}}
	in := json.NewDecoder(strings.NewReader(text))
	in.UseNumber()
	for in.More() {
		if _, _, err := t.value(in, true, 0); err != nil {
			if errors.Is(err, io.EOF) {
				err = io.ErrUnexpectedEOF
			}
			return nil, fmt.Errorf("the JSON breaks off on line %d: %w", t.lineAt(in.InputOffset()), err)
		}
	}
	if len(t.rows) == 0 {
		return nil, errors.New(`the JSON has no list of runs; give what run, compare or reproduce writes, or a list with an object for each row`)
	}
	rows := append([]Row{{Line: t.rows[0].Line, Cells: t.heads}}, t.rows...)
	return []Cut{{Rows: slices.Values(rows)}}, nil
}

// looseJSON matches a string, or what JSON lacks: Python's NaN, a comment, a Markdown fence or a last comma.
var looseJSON = textio.Pattern(`"(?:\\.|[^"\\])*"|NaN|-?Infinity|//.*|\x60{3}.*|,\s*[}\]]`)

func strictJSON(token string) string {
	switch token[0] {
	case '"':
		return token
	case ',':
		return token[1:]
	case '/', '`':
		return ""
	}
	return `"` + token + `"`
}

func (t *jsonTable) lineAt(offset int64) int {
	t.line += strings.Count(t.text[t.offset:offset], "\n")
	t.offset = offset
	return t.line
}

type member struct {
	key  string
	cell Cell
}

// value reads one value as a cell, or as members if it is an object. With listed, objects in it are rows.
func (t *jsonTable) value(in *json.Decoder, listed bool, depth int) (cell Cell, members []member, err error) {
	const deepest = 32
	token, err := in.Token()
	switch {
	case err != nil:
		return Cell{}, nil, err
	case depth > deepest:
		return Cell{}, nil, errors.New("it nests too deeply for a table")
	case token == json.Delim('{'):
		members, err = t.object(in, listed, depth)
		return Cell{}, members, err
	case token == json.Delim('['):
		var items []string
		for in.More() {
			item, members, err := t.value(in, listed, depth+1)
			switch {
			case err != nil:
				return Cell{}, nil, err
			case item.Kind == Blank && members == nil: // it keeps its place in a point
				item.Text = "null"
			case strings.Contains(item.Text, " "): // a matrix must not pass for a point
				item.Text = "[" + item.Text + "]"
			}
			items = append(items, item.Text)
		}
		_, err = in.Token()
		if text := strings.TrimSpace(strings.Join(items, " ")); text != "" {
			cell = Cell{Text: text, Kind: Text}
		}
		return cell, nil, err
	case token == nil:
		return Cell{}, nil, nil
	}
	cell = Parse(strings.TrimSpace(fmt.Sprint(token)))
	if _, isNumber := token.(json.Number); isNumber {
		cell.Spelling = Plain
	}
	return cell, nil, nil
}

func (t *jsonTable) object(in *json.Decoder, listed bool, depth int) ([]member, error) {
	line, first := t.lineAt(in.InputOffset()), len(t.rows)
	members, shared := []member{}, []member(nil)
	for in.More() {
		token, err := in.Token()
		if err != nil {
			return nil, err
		}
		key := fmt.Sprint(token)
		cell, inner, err := t.value(in, listed && slices.Contains([]string{"rows", "runs", "papers", "results", "data", "problems"}, key), depth+1)
		if err != nil {
			return nil, err
		}
		members = append(members, member{key, cell})
		for _, m := range inner {
			if key == "setup" && (m.key == "func" || m.key == "n" || m.key == "x0") {
				shared = append(shared, m)
			}
		}
		if key == "partial" {
			shared = append(shared, member{key, cell})
		}
	}
	switch {
	case len(t.rows) > first:
		for i := range t.rows[first:] {
			t.fill(&t.rows[first+i], shared)
		}
	case listed && slices.ContainsFunc(members, func(m member) bool { return m.cell.Kind != Blank }):
		t.rows = append(t.rows, Row{Line: line})
		t.fill(&t.rows[first], members)
	}
	_, err := in.Token()
	return members, err
}

func (t *jsonTable) fill(r *Row, members []member) {
	const mostKeys = 1000
	for _, m := range members {
		at, known := t.column[m.key]
		if !known && len(t.heads) == mostKeys {
			r.Err = fmt.Errorf("the objects have more than %d different keys; give each row the same ones", mostKeys)
			return
		}
		if !known {
			at = len(t.heads)
			t.column[m.key], t.heads = at, append(t.heads, Parse(m.key))
		}
		r.Set(at, m.cell)
	}
}
