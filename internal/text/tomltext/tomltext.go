// Package tomltext reads TOML as people write it by hand, and says plainly what is wrong with it.
package tomltext

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"cglab/internal/text/files"
	"cglab/internal/text/textio"
)

var (
	// A token is a comment or a string. Nothing else can hold a # or a backslash.
	token = textio.Pattern(`#.*|(?s:'''.*?''')|'[^'\n]*'|(?s:"""(?:\\.|[^\\])*?""")|"(?:\\.|[^"\\\n])*"`)

	fence       = textio.Pattern("(?m)^```.*")
	backslashed = textio.Pattern(`\\(?:u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|x[0-9a-fA-F]{2}|[ \t]*\n|[a-zA-Z]+|.)`)
	pathStart   = textio.Pattern(`^"(?:@|[A-Za-z]:\\|\.\.?\\)|^"\S+\.(?i:csv|tsv|txt|dat|xlsx)"$`)

	// Of TOML's escapes, only \n, \r and \t have a use here. These are the LaTeX commands that begin as they do.
	hiddenCommand = textio.Pattern(`^\\(?:n(?:u|abla|eq|orm)|r(?:ho|ight\w*|angle|[vV]ert)|t(?:heta|au|imes|op|o|ilde|frac|ext\w*|anh?))$`)
)

// Decode returns a file's top table. A LaTeX command in double quotes, such as \beta, stays as it is written, and the note says so.
func Decode(name, text string) (top map[string]any, note string, err error) {
	top, note, err = decode(name, text)
	if err != nil {
		// Text pasted from a document has its spaces, quotes and minus signs dressed up, or is fenced.
		plain := strings.NewReplacer("\u00a0", " ", "“", `"`, "”", `"`, "−", "-").Replace(text)
		plain = fence().ReplaceAllString(plain, "")
		if plain != text {
			return decode(name, plain)
		}
	}
	return top, note, err
}

func decode(name, text string) (top map[string]any, note string, err error) {
	kept, command, err := keepBackslashes(name, text)
	if err != nil {
		return nil, "", err
	}
	if err := toml.Unmarshal([]byte(kept), &top); err != nil {
		return nil, "", explain(name, text, err)
	}
	if command != "" {
		note = textio.Clean(name) + ": " + textio.Excerpt(command) + " is read just as it is written; put such text in single quotes, since other programs give a backslash a special meaning"
	}
	return top, note, nil
}

// keepBackslashes doubles those that begin no escape that could be meant, and returns the first of their commands.
func keepBackslashes(name, text string) (kept, first string, err error) {
	if !strings.Contains(text, `\`) {
		return text, "", nil
	}
	var b strings.Builder
	done := 0
	for _, at := range token().FindAllStringIndex(text, -1) {
		quoted := text[at[0]:at[1]]
		if quoted[0] != '"' {
			continue
		}
		isPath := pathStart().MatchString(quoted)
		quoted = backslashed().ReplaceAllStringFunc(quoted, func(s string) string {
			switch {
			case s[1] == '\\', s[1] == '"', strings.HasSuffix(s, "\n"), strings.ContainsAny(s[1:2], "uUx") && isCode(s[2:]):
				return s
			case isPath:
				err = fmt.Errorf("%s:%d: in double quotes a backslash has a special meaning, so write the path with / or in single quotes: '%s'",
					name, 1+strings.Count(text[:at[0]], "\n"), textio.Excerpt(strings.Trim(text[at[0]:at[1]], `"`)))
			case strings.ContainsAny(s[1:2], "nrt") && !hiddenCommand().MatchString(s):
				return s
			case first == "":
				first = s
			}
			return `\` + s
		})
		if err != nil {
			return "", "", err
		}
		b.WriteString(text[done:at[0]] + quoted)
		done = at[1]
	}
	return b.String() + text[done:], first, nil
}

func isCode(digits string) bool {
	return len(digits) >= 2 && strings.Trim(digits, "0123456789abcdefABCDEF") == ""
}

var (
	decimalComma = textio.Pattern(`=\s*-?\d+,\d+\s*(?:#|$)`)
	bareList     = textio.Pattern(`=\s*\(?(?:-?[\d.]+|"[^"]*")\s*[, ]\s*[-\d"]`)
	looseNumber  = textio.Pattern(`[=\[,]\s*-?(?:\.\d|\d+\.(?:\D|$)|0\d)`)
)

// explain words an error from what the parser says and from the line that it names.
func explain(name, text string, err error) error {
	reason := textio.Clean(strings.TrimPrefix(err.Error(), "toml: "))
	where, ok := errors.AsType[*toml.DecodeError](err)
	if !ok {
		return fmt.Errorf("%s: %s", name, reason)
	}
	row, _ := where.Position()
	lines := strings.Split(text, "\n")
	row = min(max(row, 1), len(lines))
	line := strings.TrimSpace(lines[row-1])
	outside := token().ReplaceAllString(line, `""`)
	says := func(words string) bool { return strings.Contains(reason, words) }
	hint := `in TOML, text needs quotes, as in func = "booth"`
	switch opened := unclosed(text, row); {
	case says("already"):
		hint = "a key or table may appear only once; keep one, or give a list, as in beta = [\"…\", \"…\"]"
	case opened != 0:
		row, reason, hint = opened, "the [ here is not closed, or a comma is missing in it", "write a list as in x0 = [-1.2, 1]"
	case says("multiline") && (says("terminated") || says("incomplete")):
		row = 1 + strings.Count(text[:max(0, strings.LastIndex(text, `"""`), strings.LastIndex(text, "'''"))], "\n")
		hint = "close the text with the three quotes that open it"
	case says("unterminated") || says("new lines"):
		reason, hint = "the quotes are not closed", `close them on the same line, or put """ around text of several lines`
	case strings.HasPrefix(line, "["):
		hint = "a table begins with a line such as [view] or [[scene]]"
	case strings.HasPrefix(line, "//") || strings.IndexAny(line, ";%") == 0 || strings.Contains(outside, " //"):
		hint = "a comment begins with #"
	case says("'='") || says("key"):
		hint = "write each setting as key = value, with no spaces in the key, as in max-iter = 500"
	case strings.Contains(line, "= '") && strings.Count(line, "'") > 2:
		hint = `a ' ends text in single quotes; use double ones, as in beta = "g'y/d'y"`
	case strings.Count(line, `"`) > 2 && !bareList().MatchString(line):
		hint = `write \" for a quotation mark inside text, and each setting on a line of its own`
	case decimalComma().MatchString(line):
		hint = "write a number with a point, as in 0.1, and a list in brackets, as in [1, 2]"
	case bareList().MatchString(line) || says("array"):
		hint = "a list takes square brackets and commas, as in x0 = [-1.2, 1]"
	case looseNumber().MatchString(outside):
		hint = "write a number as in 0.5 or 5, not as .5, 5. or 05"
	case strings.HasSuffix(outside, "="):
		hint = "give the key a value, or remove its line"
	case strings.HasSuffix(outside, ";") || strings.HasSuffix(outside, ","):
		hint = "remove the " + outside[len(outside)-1:] + " at the end of the line"
	}
	return fmt.Errorf("%s:%d: %s; %s", name, row, reason, hint)
}

// unclosed is the line of a list that is still open at the end of the given line, or 0.
func unclosed(text string, row int) (opened int) {
	bare := token().ReplaceAllStringFunc(text, func(s string) string { return strings.Repeat("\n", strings.Count(s, "\n")) })
	depth := 0
	for i, line := range strings.Split(bare, "\n")[:row] {
		if depth == 0 && !strings.Contains(line, "=") {
			continue
		}
		if depth == 0 {
			opened = i + 1
		}
		depth = max(0, depth+strings.Count(line, "[")-strings.Count(line, "]"))
	}
	if depth == 0 || strings.Count(bare, "[") == strings.Count(bare, "]") && opened == row {
		return 0
	}
	return opened
}

// The comments that cglab writes itself.
const (
	Banner      = "# A cglab set-up. Open it with `cglab FILE`, or solve it with `cglab run FILE`."
	DefinedInGo = "# The function is Go code, which a file cannot hold: "
)

// LosesComments reports whether saving a set-up over the file would lose comments that the user wrote.
func LosesComments(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() > files.MaxSize {
		return false
	}
	data, _ := os.ReadFile(path) // what cannot be read has no comments to speak of
	text, _ := files.Text(path, data)
	for _, found := range token().FindAllString(text, -1) {
		if found[0] == '#' && found != Banner && !strings.HasPrefix(found, DefinedInGo) {
			return true
		}
	}
	return false
}
