// Package lessons is the screen that puts a lesson's text over the live explorer.
package lessons

import (
	"cmp"
	"context"
	"fmt"
	"reflect"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/internal/lessons"
	"cglab/internal/report/handout"
	"cglab/internal/text/names"
	"cglab/internal/text/textio"
	"cglab/session"
	"cglab/tui/internal/chart"
	"cglab/tui/internal/setup"
	"cglab/tui/internal/ui"
)

// Screen is screen 5: the list of lessons, or one lesson's text over the live explorer.
type Screen struct {
	work    *setup.Workspace
	explore stage
	host    setup.Host
	ascii   bool // text is longer when spelled so
	list    ui.Scroller

	listed []*lessons.Lesson // use rows

	lesson  *lessons.Lesson // nil on the list
	scene   int
	restore func() // brings back the set-up from before the lesson
}

// stage is the live screen under a lesson's text.
type stage interface {
	setup.Screen
	// Rest stops whatever would move the view on.
	Rest()
	// Narrate leaves the talking to the lesson.
	Narrate()
}

// New returns the screen, on its list.
func New(w *setup.Workspace, h setup.Host, explore stage, ascii bool) *Screen {
	return &Screen{work: w, host: h, explore: explore, ascii: ascii, list: ui.Scroller{Cursor: 1}}
}

// rows returns those of the list, where nil heads the group below it. Reading the lessons is too slow to do at start-up.
func (l *Screen) rows() []*lessons.Lesson {
	if l.listed != nil {
		return l.listed
	}
	all := lessons.All()
	for i := range all {
		if i == 0 || all[i].Group != all[i-1].Group {
			l.listed = append(l.listed, nil)
		}
		l.listed = append(l.listed, &all[i])
	}
	return l.listed
}

// chosen returns the lesson at the cursor, which may not have been carried past a heading yet.
func (l *Screen) chosen() *lessons.Lesson {
	if lesson := l.rows()[l.list.Cursor]; lesson != nil {
		return lesson
	}
	return l.rows()[l.list.Cursor+1]
}

// OpenOwn starts a lesson from a file, and lists it unless it is a built-in one.
func (l *Screen) OpenOwn(file session.File) error {
	l.list.Cursor = slices.IndexFunc(l.rows(), func(b *lessons.Lesson) bool { return b != nil && reflect.DeepEqual(b.Scenes, file.Scenes) })
	if l.list.Cursor < 0 {
		l.listed, l.list.Cursor = slices.Insert(l.rows(), 0, nil, &lessons.Lesson{Name: "lesson", File: file}), 1
	}
	lesson := *l.chosen()
	lesson.File = file // a copy of a built-in one may have a title of its own
	return l.open(&lesson)
}

// open starts a lesson, if the explorer can show every scene of it.
func (l *Screen) open(lesson *lessons.Lesson) error {
	for i, scene := range lesson.Scenes {
		if err := new(setup.Workspace).Adopt(scene.Setup); err != nil {
			return fmt.Errorf("scene %d: %w", i+1, err)
		}
	}
	l.lesson, l.restore = lesson, l.work.Keep()
	l.play(0)
	return nil
}

func (l *Screen) play(scene int) {
	if scene == len(l.lesson.Scenes) {
		l.close()
		l.list.Move(1, len(l.rows()))
		return
	}
	l.scene = max(0, scene)
	now, work := l.lesson.Scenes[l.scene], l.work
	l.host.Complain(work.Adopt(now.Setup))
	l.explore.Rest()
	work.View = now.View
}

func (l *Screen) close() {
	l.explore.Leave()
	l.restore()
	l.lesson = nil
}

// split gives the text its title and the rows that its scene needs. It has three at least, so that the panels mostly hold still.
func (l *Screen) split(body chart.Rect) (text, rest chart.Rect) {
	const leastRows, explorerNeeds = 3, 12
	rows := len(new(chart.Canvas).Reset(body.W-2, 1, l.ascii).Wrap(chart.Span{Text: sceneText(l.lesson.Scenes[l.scene])}))
	return body.CutTop(min(max(rows, leastRows)+1, body.H-explorerNeeds))
}

// operator matches those whose two sides should stay on one line.
var operator = textio.Pattern(` ([=<≤≥+−×]) `)

func sceneText(scene session.Scene) string {
	return operator().ReplaceAllString(strings.Join(strings.Fields(scene.Text), " "), "\u00a0$1\u00a0")
}

func (l *Screen) Sync(body chart.Rect) tea.Cmd {
	if l.lesson == nil {
		return nil
	}
	l.explore.Narrate()
	_, rest := l.split(body)
	return l.explore.Sync(rest)
}

func (l *Screen) Leave()          { l.explore.Leave() }
func (l *Screen) Command() string { return l.explore.Command() }

func (l *Screen) Status(t *ui.Theme) []chart.Span {
	if l.lesson == nil {
		return nil
	}
	return l.explore.Status(t)
}

func (l *Screen) Topics() []ui.Topic {
	if l.lesson == nil {
		return []ui.Topic{{Title: "Lessons", Word: "screen lessons", Keys: "enter up E"}}
	}
	return append(l.explore.Topics(), ui.Topic{Title: "The lesson", Word: "panel lesson", Keys: "enter [ R E esc"})
}

func (l *Screen) Exports() []setup.Export {
	if l.lesson == nil {
		return []setup.Export{handoutOf(l.chosen())}
	}
	return append([]setup.Export{handoutOf(l.lesson)}, l.explore.Exports()...)
}

func handoutOf(lesson *lessons.Lesson) setup.Export {
	return setup.Export{
		Name: "the whole lesson, as a handout", About: ".html", Path: lesson.Name + ".html", Check: handout.CheckName,
		Write: func(ctx context.Context, path string) error { return handout.Save(ctx, path, *lesson) },
	}
}

func (l *Screen) begin() { l.host.Complain(l.open(l.chosen())) }

func (l *Screen) Actions() []ui.Action {
	if l.lesson == nil {
		count := len(l.rows())
		return ui.Group("Lessons", slices.Concat(
			[]ui.Action{ui.On("enter space", "enter", "begin", l.begin).Hinted()}, l.list.Actions(count), l.list.Ends(count))...)
	}
	next := "next scene"
	if l.scene == len(l.lesson.Scenes)-1 {
		next = "finish"
	}
	// The page keys are what a presenter's clicker sends.
	return append(ui.Group("Lesson",
		ui.On("enter ] pgdown", "enter", next, func() { l.play(l.scene + 1) }).Hinted(),
		ui.On("[ backspace pgup", "[", "scene before", func() { l.play(l.scene - 1) }).As("before"),
		ui.On("R", "R", "reset this scene", func() { l.play(l.scene) }),
		ui.On("esc", "esc", "back to the list", l.close),
	), l.explore.Actions()...)
}

func (l *Screen) Draw(f *ui.Frame, body chart.Rect) {
	if l.lesson == nil {
		l.drawList(f, body)
		return
	}
	top, rest := l.split(body)
	// Of the text's box only the top edge stays, so that the picture gets the room.
	p := f.Panel(top, true, cmp.Or(l.lesson.Title, "Lesson"), f.Plain.Says(fmt.Sprintf("%d of %d", l.scene+1, len(l.lesson.Scenes))))
	p.Keys("enter next", "[ before", "esc list")
	_, text := top.CutTop(1)
	f.At(text).Clear()
	f.At(text.Inset(1, 0)).Paragraph(0, f.Plain.Says(sceneText(l.lesson.Scenes[l.scene])))
	f.At(text).Tint(f.Chosen.BG)
	f.OnClick(top, func() { l.play(l.scene + 1) })
	l.explore.Draw(f, rest)
}

func (l *Screen) drawList(f *ui.Frame, body chart.Rect) {
	const detailRows = 4
	a := f.At(f.Panel(body.Centred(100, len(l.rows())+detailRows+2), true, "Lessons").Inset(1, 0))
	above, below := a.CutBottom(detailRows)
	ui.Table{
		Columns: []ui.Column{{Width: 12}, {Flexible: true}, {Width: 9, Right: true, Spare: true}}, Rows: len(l.rows()), Headless: true,
		Heading: func(i int) (string, bool) {
			if l.rows()[i] != nil {
				return "", false
			}
			return cmp.Or(l.rows()[i+1].Group, "Your own"), true
		},
		Row: func(i int) []chart.Span {
			if lesson := l.rows()[i]; lesson != nil {
				return ui.Line(f.Strong.Says(lesson.Name), f.Plain.Says(lesson.Title), f.Dim.Says(names.Counted(len(lesson.Scenes), "scene")))
			}
			return nil
		},
		Choose: func(int) { l.begin() },
	}.Draw(f, f.At(above), &l.list)
	detail, lesson := f.At(below), l.chosen()
	detail.Row(0).Fill('─', f.Border)
	detail.Sub(0, 1, detail.W, 2).Paragraph(0, f.Plain.Says(lesson.Summary))
	if lesson.Source != "" {
		detail.Line(0, 3, f.Dim.Says("To write your own, start from "), f.Plain.Says("cglab lesson "+lesson.Name+" --print"))
	}
}
