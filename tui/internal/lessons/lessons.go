// Package lessons is the screen that puts a lesson's text over the live explorer.
package lessons

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/internal/lessons"
	"cglab/internal/text/names"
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

	own []lessons.Lesson // the user's, listed before the built-in ones

	lesson  *session.File // nil on the list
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
	return &Screen{work: w, host: h, explore: explore, ascii: ascii}
}

func (l *Screen) all() []lessons.Lesson { return slices.Concat(l.own, lessons.All()) }

// OpenOwn starts a lesson from a file, and lists it unless it is a built-in one.
func (l *Screen) OpenOwn(file session.File) error {
	l.list.Cursor = slices.IndexFunc(lessons.All(), func(b lessons.Lesson) bool { return reflect.DeepEqual(b.Scenes, file.Scenes) })
	if l.list.Cursor < 0 {
		l.own, l.list.Cursor = []lessons.Lesson{{Name: "your own", File: file}}, 0
	}
	return l.open(file)
}

// open starts a lesson, if the explorer can show every scene of it.
func (l *Screen) open(lesson session.File) error {
	for i, scene := range lesson.Scenes {
		if err := new(setup.Workspace).Adopt(scene.Setup); err != nil {
			return fmt.Errorf("scene %d: %w", i+1, err)
		}
	}
	l.lesson, l.restore = &lesson, l.work.Keep()
	l.play(0)
	return nil
}

func (l *Screen) play(scene int) {
	if scene == len(l.lesson.Scenes) {
		l.close()
		l.list.Move(1, len(l.all()))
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

// split gives the text box the rows that its scene needs. It has three at least, so that the panels mostly hold still.
func (l *Screen) split(body chart.Rect) (text, rest chart.Rect) {
	const leastRows, explorerNeeds = 3, 12
	rows := len(new(chart.Canvas).Reset(body.W-4, 1, l.ascii).Wrap(chart.Span{Text: sceneText(l.lesson.Scenes[l.scene])}))
	return body.CutTop(min(max(rows, leastRows)+2, body.H-explorerNeeds))
}

// relations keeps the two sides of each on one line.
var relations = strings.NewReplacer(" = ", "\u00a0=\u00a0", " < ", "\u00a0<\u00a0", " ≤ ", "\u00a0≤\u00a0", " ≥ ", "\u00a0≥\u00a0")

func sceneText(scene session.Scene) string {
	return relations.Replace(strings.Join(strings.Fields(scene.Text), " "))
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
		return []ui.Topic{{Title: "Lessons", Word: "screen lessons", Keys: "enter up"}}
	}
	return append(l.explore.Topics(), ui.Topic{Title: "The lesson", Word: "panel lesson", Keys: "enter [ R E esc"})
}

func (l *Screen) Exports() []setup.Export {
	if l.lesson == nil {
		return nil
	}
	return l.explore.Exports()
}

func (l *Screen) begin() { l.host.Complain(l.open(l.all()[l.list.Cursor].File)) }

func (l *Screen) Actions() []ui.Action {
	if l.lesson == nil {
		count := len(l.all())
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
	p := f.Panel(top, true, cmp.Or(l.lesson.Title, "Lesson"), f.Plain.Says(fmt.Sprintf("%d of %d", l.scene+1, len(l.lesson.Scenes))))
	p.Keys("enter next", "[ before", "esc list")
	f.At(p.Inset(1, 0)).Paragraph(0, f.Plain.Says(sceneText(l.lesson.Scenes[l.scene])))
	f.OnClick(top, func() { l.play(l.scene + 1) })
	l.explore.Draw(f, rest)
}

func (l *Screen) drawList(f *ui.Frame, body chart.Rect) {
	all := l.all()
	a := f.At(f.Panel(body.Centred(100, len(all)+10), true, "Lessons").Inset(1, 0))
	above, below := a.Part(0, 1, a.W, a.H-1).CutBottom(6)
	ui.Table{
		Columns: []ui.Column{{Width: 12}, {Flexible: true}, {Width: 8, Right: true, Spare: true}}, Rows: len(all), Headless: true,
		Row: func(i int) []chart.Span {
			return ui.Line(f.Accent.Says(all[i].Name), f.Plain.Says(all[i].Title), f.Dim.Says(names.Counted(len(all[i].Scenes), "scene")))
		},
		Choose: func(int) { l.begin() },
	}.Draw(f, f.At(above), &l.list)
	detail, lesson := f.At(below), all[l.list.Cursor]
	detail.Row(0).Fill('─', f.Border)
	y := detail.Paragraph(1, f.Plain.Says(lesson.Summary))
	if lesson.Source != "" {
		detail.Paragraph(min(y+1, 4), f.Dim.Says("To write your own, start from "), f.Plain.Says("cglab lesson "+lesson.Name+" --print"))
	}
}
