package tui

import (
	"cmp"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/internal/names"
	"cglab/tui/internal/chart"
)

// choice is one entry of a picker.
type choice struct {
	name, summary string
	aliases       []string
	ticked        bool
	detail        func(f *frame) [][]chart.Span // paragraphs about it; it may be nil
	pick          func() error                  // Enter; the picker has closed by then, and opens again on an error
	toggle        func() error                  // Space, where several can be chosen
	edit          func()                        // Ctrl+E
}

// picker is a list that filters as the user types.
type picker struct {
	host               host
	title, placeholder string
	ticks              bool
	// choices lists the entries for a query. Those in first are not filtered.
	choices func(query string) (first, rest []choice)

	query field
	shown []choice
	list  scroller
	err   error
}

func (p *picker) open() *picker {
	p.query = newField("", false)
	p.refresh()
	return p
}

// startAt puts the cursor on the entry with that name.
func (p *picker) startAt(name string) *picker {
	p.list.cursor = max(0, slices.IndexFunc(p.shown, func(c choice) bool { return c.name == name }))
	return p
}

func (p *picker) refresh() {
	query := strings.TrimSpace(p.query.text())
	first, rest := p.choices(query)
	rest = slices.DeleteFunc(rest, func(c choice) bool { return c.distance(query) < 0 })
	slices.SortStableFunc(rest, func(a, b choice) int { return cmp.Compare(a.distance(query), b.distance(query)) })
	p.shown = append(first, rest...)
}

// distance is 0 for a query that spells the entry's name, more for looser matches, and −1 for none.
func (c choice) distance(query string) int {
	want := names.Fold(query)
	if want == "" {
		return 0
	}
	spellings := append([]string{c.name}, c.aliases...)
	for distance, matches := range []func(s, want string) bool{
		func(s, want string) bool { return s == want }, strings.HasPrefix, strings.Contains,
	} {
		if at := slices.IndexFunc(spellings, func(s string) bool { return matches(names.Fold(s), want) }); at >= 0 {
			return 2*distance + min(at, 1)
		}
	}
	return -1
}

func (p *picker) current() choice {
	if len(p.shown) == 0 {
		return choice{}
	}
	return p.shown[min(p.list.cursor, len(p.shown)-1)]
}

func (p *picker) pick() {
	if c := p.current(); c.pick != nil {
		p.host.show(nil)
		if p.err = c.pick(); p.err != nil {
			p.host.show(p)
		}
	}
}

func (p *picker) toggle() {
	name := p.current().name
	if p.err = p.current().toggle(); p.err == nil {
		p.query = newField("", false)
	}
	p.refresh()
	p.startAt(name)
}

func (p *picker) actions() []action {
	c := p.current()
	return append(p.list.actions(len(p.shown)),
		on("enter", "enter", "choose", p.pick).hinted(),
		on("space tab", "space", "add or drop", p.toggle).hinted().when(c.toggle != nil),
		on("ctrl+e", "ctrl+e", "edit as a formula", c.edit).hinted().when(c.edit != nil),
	)
}

func (p *picker) typed(key tea.KeyMsg) {
	if p.query.edit(key) {
		p.list, p.err = scroller{}, nil
		p.refresh()
	}
}

func (p *picker) draw(f *frame, body chart.Rect) {
	const detailRows = 6
	a := f.dialog(body, min(body.W-2, 104), min(body.H, 30), p.title)
	a.Text(0, 0, "›", f.key)
	p.query.draw(f, a.Sub(2, 0, a.W-2, 1), p.placeholder, nil)
	above, below := a.Part(0, 1, a.W, a.H-1).CutBottom(detailRows)

	nameWidth := 4
	for _, c := range p.shown {
		nameWidth = max(nameWidth, min(a.Measure(c.name), a.W*2/5))
	}
	if p.ticks {
		nameWidth += 4
	}
	tick := func(c choice) string {
		switch {
		case !p.ticks:
			return ""
		case c.toggle == nil:
			return "    "
		case c.ticked:
			return "[x] "
		}
		return "[ ] "
	}
	table{
		columns: []column{{width: nameWidth}, {flexible: true}}, rows: len(p.shown), headless: true,
		row: func(i int) []chart.Span {
			c, style := p.shown[i], f.text
			if c.ticked {
				style = f.good.Bolder()
			}
			return line(style.Says(tick(c)+c.name), f.dim.Says(c.summary))
		},
		choose: func(int) {
			if p.current().toggle != nil {
				p.toggle()
			} else {
				p.pick()
			}
		},
	}.draw(f, f.At(above), &p.list)
	if len(p.shown) == 0 {
		f.remark(f.At(above), "Nothing matches.")
	}

	detail, y := f.At(below), 1
	detail.Row(0).Fill('─', f.border)
	if p.err != nil {
		y = detail.Paragraph(y, f.bad.Says("✗ "+p.err.Error()))
	}
	if c := p.current(); c.detail != nil {
		for _, paragraph := range c.detail(f) {
			y = detail.Paragraph(y, paragraph...)
		}
	}
}

// saying makes a detail of plain words.
func saying(text string) func(*frame) [][]chart.Span {
	return func(f *frame) [][]chart.Span { return [][]chart.Span{line(f.dim.Says(text))} }
}

// faulting makes a detail of an error.
func faulting(err error) func(*frame) [][]chart.Span {
	return func(f *frame) [][]chart.Span { return [][]chart.Span{line(f.bad.Says("✗ " + err.Error()))} }
}

// opening makes a choice's pick of something that cannot fail.
func opening(open func()) func() error {
	return func() error {
		open()
		return nil
	}
}
