// Package help explains what is on the screen, from the glossary.
package help

import (
	"cmp"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/internal/lessons/glossary"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/ui"
)

// page explains one topic at a time.
type page struct {
	host   ui.Host
	topics []ui.Topic
	keys   []ui.Action // those of the screen beneath
	at     int
	word   []glossary.Entry // what was looked up, in place of the topic
	top    int
}

// Open returns the explanation of the first topic, with the others a key away. There must be one.
func Open(host ui.Host, topics []ui.Topic, keys []ui.Action) ui.Overlay {
	return &page{host: host, topics: topics, keys: keys}
}

func (p *page) Actions() []ui.Action {
	scroll := func(by int) func() { return func() { p.top = max(0, p.top+by) } }
	next := func() { p.at, p.word, p.top = (p.at+1)%len(p.topics), nil, 0 }
	list := []ui.Action{
		ui.On("p", "p", "next panel", next).Hinted().When(len(p.topics) > 1),
		ui.On("/", "/", "look up a word", p.lookUp).Pinned(),
		ui.On("?", "?", "all keys", func() { p.host.Show(ui.KeyList(p.host, p.keys)) }).Pinned(),
		ui.On("down", "↑/↓", "scroll", scroll(1)), ui.On("up", "", "", scroll(-1)),
		ui.On("pgdown", "", "", scroll(10)), ui.On("pgup", "", "", scroll(-10)),
		ui.On("enter", "", "", func() { p.host.Show(nil) }),
		ui.Does("q", "q", "quit", ui.Quit),
	}
	// Any other key that the page offers closes it, and does its work.
	for _, offered := range p.offered() {
		closing := ui.Action{Binding: offered.Binding, Run: func() tea.Cmd {
			p.host.Show(nil)
			return offered.Run()
		}}
		list = append(list, closing)
	}
	return list
}

// offered returns the keys that matter for the topic on show.
func (p *page) offered() (list []*ui.Action) {
	for key := range strings.FieldsSeq(p.topics[p.at].Keys) {
		if a := ui.Bound(p.keys, key); a != nil && p.word == nil {
			list = append(list, a)
		}
	}
	return list
}

func (p *page) Typed(tea.KeyMsg) {}

func (p *page) lookUp() {
	choice := func(entries ...glossary.Entry) ui.Choice {
		e := entries[0]
		return ui.Choice{
			Name: e.Name, Summary: plain(e.Summary()), Aliases: e.Aliases, Group: e.Topic, Detail: func(f *ui.Frame) [][]chart.Span { return text(f, e) },
			Pick: ui.Opening(func() {
				p.word, p.top = entries, 0
				p.host.Show(p)
			}),
		}
	}
	var all []ui.Choice
	for _, e := range glossary.All() {
		all = append(all, choice(e))
	}
	picker := &ui.Picker{Host: p.host, Title: "Look up a word", Placeholder: "type a word or a symbol, such as gradient or sigma"}
	picker.Choices = func(query string) (first, rest []ui.Choice) {
		if entries, err := glossary.Find(query); err == nil && query != "" {
			first = []ui.Choice{choice(entries...)}
		}
		return first, all
	}
	p.host.Show(picker.Open())
}

func plain(text string) string { return strings.ReplaceAll(text, "`", "") }

// text returns an entry's paragraphs. What is typed stands out.
func text(f *ui.Frame, e glossary.Entry) (paragraphs [][]chart.Span) {
	for _, paragraph := range e.Text {
		var spans []chart.Span
		for i, piece := range strings.Split(paragraph, "`") {
			spans = append(spans, [...]chart.Style{f.Plain, f.Accent}[i%2].Says(piece))
		}
		paragraphs = append(paragraphs, spans)
	}
	return paragraphs
}

// A row is a line of the page, set in from the left.
type row struct {
	lead   []chart.Span
	indent int
	text   []chart.Span
}

// sheet gathers the rows of a page of some width.
type sheet struct {
	room chart.Area
	rows []row
}

func (s *sheet) add(lead []chart.Span, indent int, text ...chart.Span) {
	for _, line := range s.room.Sub(indent, 0, s.room.W-indent, 1).Wrap(text...) {
		s.rows, lead = append(s.rows, row{lead, indent, line}), nil
	}
}

func (s *sheet) gap() {
	if len(s.rows) > 0 {
		s.rows = append(s.rows, row{})
	}
}

// table adds pairs of a lead and a text, with the texts in line.
func (s *sheet) table(leads, texts [][]chart.Span) {
	indent := 0
	for _, lead := range leads {
		if width := s.room.MeasureSpans(lead...) + 2; width <= s.room.W/3 {
			indent = max(indent, width)
		}
	}
	for i, lead := range leads {
		if i == 0 {
			s.gap()
		}
		if s.room.MeasureSpans(lead...) >= indent { // it gets a row of its own
			s.rows, lead = append(s.rows, row{lead: lead}), nil
		}
		s.add(lead, indent, texts[i]...)
	}
}

func (p *page) compose(f *ui.Frame, s *sheet) (title string) {
	topic, entries := p.topics[p.at], p.word
	if entries == nil {
		entries, _ = glossary.Find(topic.Word) // a test sees that each topic has one
	} else {
		topic = ui.Topic{}
	}
	for _, e := range entries {
		s.gap()
		title = cmp.Or(title, topic.Title, e.Name)
		for _, paragraph := range text(f, e) {
			s.add(nil, 0, paragraph...)
		}
		if p.word != nil && e.See != nil {
			s.add(nil, 0, f.Dim.Says("See also: "+strings.Join(e.See, ", ")+"."))
		}
	}
	var leads, texts [][]chart.Span
	for _, v := range topic.Values {
		lead := ui.Line(f.Strong.Says(v.Symbol))
		if v.Now != "" {
			lead = append(lead, f.Dim.Says(": "), f.Good.Says(v.Now))
		}
		leads, texts = append(leads, lead), append(texts, ui.Line(f.Dim.Says(v.Meaning)))
	}
	s.table(leads, texts)
	leads, texts = nil, nil
	for _, a := range p.offered() {
		leads, texts = append(leads, ui.Line(f.Key.Says(a.Help().Key))), append(texts, ui.Line(f.Dim.Says(a.Help().Desc)))
	}
	s.table(leads, texts)
	return title
}

func (p *page) Draw(f *ui.Frame, body chart.Rect) {
	const narrowest, widest = 60, 86 // longer lines are hard to read
	// Where there is room, the page stands beside the panel that it explains.
	if where := p.topics[p.at].Where; p.word == nil && !where.Empty() {
		if left, _ := body.CutLeft(where.X); left.W >= narrowest {
			body = left
		} else if _, right := body.CutLeft(where.X + where.W); right.W >= narrowest {
			body = right
		}
	}
	width := body.W
	if width > widest+8 {
		width = widest
	}
	s := sheet{room: f.Sub(0, 0, width-4, 1)}
	title := p.compose(f, &s)
	a := f.Dialog(body, width, len(s.rows)+2, title)
	p.top = max(0, min(p.top, len(s.rows)-a.H))
	for y, r := range s.rows[p.top:] {
		a.Line(0, y, r.lead...)
		x := r.indent
		for _, span := range r.text {
			x = a.Text(x, y, span.Text, span.Style)
		}
	}
	if p.top+a.H < len(s.rows) {
		f.More(a)
	}
	f.OnWheel(a.Rect, func(_, _, down int) { p.top = max(0, p.top+down) })
}
