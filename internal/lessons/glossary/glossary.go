// Package glossary explains cglab's words to a reader who knows only calculus.
//
// The terms are written in the text files of the folder files, one file for each topic:
//
//	# The topic
//
//	## the term
//	also: another spelling, α
//	see: a related term, another
//
//	One sentence that can stand alone in a list.
//
//	More paragraphs, with `what is typed` in backquotes.
//
//	    a formula, indented by four spaces
//
// Files that name the same topic are joined. Methods, line searches and functions are explained from their catalogues.
package glossary

import (
	"embed"
	"slices"
	"strings"
	"sync"

	"cglab/internal/text/names"
)

//go:embed files/*.md
var files embed.FS

// Indent begins a paragraph that is a formula, to be set on a line of its own.
const Indent = "    "

// Entry explains one term.
type Entry struct {
	Name    string
	Aliases []string
	Topic   string
	Text    []string // paragraphs, each on one line; the first is a summary
	See     []string // related words, which Find knows
}

// Summary returns the sentence that stands for the entry in a list.
func (e Entry) Summary() string { return e.Text[0] }

func (e Entry) spellings() []string { return append([]string{e.Name}, e.Aliases...) }

// Terms returns the entries of the text files, topic by topic.
func Terms() []Entry { return slices.Clone(terms()) }

// All returns the Terms, and then the methods, line searches and functions.
func All() []Entry { return slices.Concat(terms(), catalogued()) }

// Find returns the entries that explain a word, of which there is at least one, or an error that offers near matches.
// Case, spaces and dashes matter only where they tell entries apart, as they do d from D, and d_k from the method dk.
func Find(word string) ([]Entry, error) {
	word = strings.Join(strings.Fields(word), " ")
	folded := names.Fold(word)
	found := slices.DeleteFunc(Terms(), func(e Entry) bool {
		return !slices.ContainsFunc(e.spellings(), func(s string) bool { return names.Fold(s) == folded })
	})
	found = append(found, findCatalogued(word)...)
	same := func(s string) bool { return s == word || len(word) > 1 && strings.EqualFold(s, word) }
	if exact := slices.DeleteFunc(slices.Clone(found), func(e Entry) bool { return !slices.ContainsFunc(e.spellings(), same) }); len(exact) > 0 {
		found = exact
	}
	if len(found) == 0 { // it may still be a full name, which no flag takes
		entry, err := names.NewIndex("word", "`cglab explain` lists them all", All(), Entry.spellings).Find(word)
		if err != nil {
			return nil, err
		}
		found = []Entry{entry}
	}
	return found, nil
}

var terms = sync.OnceValue(func() (all []Entry) {
	list, _ := files.ReadDir("files")
	for _, file := range list {
		text, _ := files.ReadFile("files/" + file.Name())
		all = append(all, parse(string(text))...)
	}
	place := map[string]int{}
	for i, e := range slices.Backward(all) {
		place[e.Topic] = i
	}
	slices.SortStableFunc(all, func(a, b Entry) int { return place[a.Topic] - place[b.Topic] })
	return all
})

func parse(text string) (entries []Entry) {
	topic, inParagraph := "", false
	for line := range strings.Lines(text) {
		line = strings.TrimRight(line, " \r\n")
		mark, rest, _ := strings.Cut(line, " ")
		continues := inParagraph
		inParagraph = false
		switch last := len(entries) - 1; {
		case mark == "#":
			topic = rest
		case mark == "##":
			entries = append(entries, Entry{Name: rest, Topic: topic})
		case line == "" || last < 0:
		case mark == "also:" && !continues:
			entries[last].Aliases = append(entries[last].Aliases, strings.Split(rest, ", ")...)
		case mark == "see:" && !continues:
			entries[last].See = append(entries[last].See, strings.Split(rest, ", ")...)
		case strings.HasPrefix(line, Indent):
			entries[last].Text = append(entries[last].Text, line)
		case continues:
			paragraphs := entries[last].Text
			paragraphs[len(paragraphs)-1] += " " + line
			inParagraph = true
		default:
			entries[last].Text, inParagraph = append(entries[last].Text, line), true
		}
	}
	return entries
}
