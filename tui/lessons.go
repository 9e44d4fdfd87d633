package tui

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"cglab/internal/lessons"
	"cglab/internal/names"
	"cglab/session"
	"cglab/tui/internal/chart"
)

// lessonScreen is screen 5: the list of lessons, or one lesson's text over the live explorer.
type lessonScreen struct {
	explore *explore
	host    host
	ascii   bool // text is longer when spelled so
	list    scroller

	own []lessons.Lesson // the user's, listed before the built-in ones

	lesson  *session.File // nil on the list
	scene   int
	restore func() // brings back the set-up from before the lesson
}

func (l *lessonScreen) all() []lessons.Lesson { return slices.Concat(l.own, lessons.All()) }

// openOwn starts a lesson from a file, and lists it unless it is a built-in one.
func (l *lessonScreen) openOwn(file session.File) error {
	l.list.cursor = slices.IndexFunc(lessons.All(), func(b lessons.Lesson) bool { return reflect.DeepEqual(b.Scenes, file.Scenes) })
	if l.list.cursor < 0 {
		l.own, l.list.cursor = []lessons.Lesson{{Name: "your own", File: file}}, 0
	}
	return l.open(file)
}

// open starts a lesson, if the explorer can show every scene of it.
func (l *lessonScreen) open(lesson session.File) error {
	for i, scene := range lesson.Scenes {
		if err := new(workspace).adopt(scene.Setup); err != nil {
			return fmt.Errorf("scene %d: %w", i+1, err)
		}
	}
	l.lesson, l.restore = &lesson, l.explore.work.keep()
	l.play(0)
	return nil
}

func (l *lessonScreen) play(scene int) {
	if scene == len(l.lesson.Scenes) {
		l.close()
		l.list.move(1, len(l.all()))
		return
	}
	l.scene = max(0, scene)
	now, work := l.lesson.Scenes[l.scene], l.explore.work
	l.host.complain(work.adopt(now.Setup))
	l.explore.pause()
	work.view, l.explore.seeking = now.View, false
}

func (l *lessonScreen) close() {
	l.explore.leave()
	l.restore()
	l.lesson = nil
}

// split gives the text box the rows that its scene needs. It has three at least, so that the panels mostly hold still.
func (l *lessonScreen) split(body chart.Rect) (text, rest chart.Rect) {
	const leastRows, explorerNeeds = 3, 12
	rows := len(new(chart.Canvas).Reset(body.W-4, 1, l.ascii).Wrap(chart.Span{Text: sceneText(l.lesson.Scenes[l.scene])}))
	return body.CutTop(min(max(rows, leastRows)+2, body.H-explorerNeeds))
}

func sceneText(scene session.Scene) string { return strings.Join(strings.Fields(scene.Text), " ") }

func (l *lessonScreen) sync(body chart.Rect) tea.Cmd {
	if l.lesson == nil {
		return nil
	}
	_, rest := l.split(body)
	return l.explore.sync(rest)
}

func (l *lessonScreen) leave()          { l.explore.leave() }
func (l *lessonScreen) command() string { return l.explore.command() }

func (l *lessonScreen) status(t *theme) []chart.Span {
	if l.lesson == nil {
		return nil
	}
	return l.explore.status(t)
}

func (l *lessonScreen) exports() []export {
	if l.lesson == nil {
		return nil
	}
	return l.explore.exports()
}

func (l *lessonScreen) begin() { l.host.complain(l.open(l.all()[l.list.cursor].File)) }

func (l *lessonScreen) actions() []action {
	if l.lesson == nil {
		count := len(l.all())
		return group("Lessons", slices.Concat(
			[]action{on("enter space", "enter", "begin", l.begin).hinted()}, l.list.actions(count), l.list.ends(count))...)
	}
	next := "next scene"
	if l.scene == len(l.lesson.Scenes)-1 {
		next = "finish"
	}
	// The page keys are what a presenter's clicker sends.
	return append(group("Lesson",
		on("enter ] pgdown", "enter", next, func() { l.play(l.scene + 1) }).hinted(),
		on("[ backspace pgup", "[", "scene before", func() { l.play(l.scene - 1) }).as("before"),
		on("R", "R", "reset this scene", func() { l.play(l.scene) }),
		on("esc", "esc", "back to the list", l.close),
	), l.explore.actions()...)
}

func (l *lessonScreen) draw(f *frame, body chart.Rect) {
	if l.lesson == nil {
		l.drawList(f, body)
		return
	}
	top, rest := l.split(body)
	p := f.panel(top, true, cmp.Or(l.lesson.Title, "Lesson"), f.text.Says(fmt.Sprintf("%d of %d", l.scene+1, len(l.lesson.Scenes))))
	p.keys("enter next", "[ before", "esc list")
	f.At(p.Inset(1, 0)).Paragraph(0, f.text.Says(sceneText(l.lesson.Scenes[l.scene])))
	f.onClick(top, func() { l.play(l.scene + 1) })
	l.explore.draw(f, rest)
}

func (l *lessonScreen) drawList(f *frame, body chart.Rect) {
	all := l.all()
	a := f.At(f.panel(body.Centred(100, len(all)+10), true, "Lessons").Inset(1, 0))
	above, below := a.Part(0, 1, a.W, a.H-1).CutBottom(6)
	table{
		columns: []column{{width: 12}, {flexible: true}, {width: 8, right: true, spare: true}}, rows: len(all), headless: true,
		row: func(i int) []chart.Span {
			return line(f.accent.Says(all[i].Name), f.text.Says(all[i].Title), f.dim.Says(names.Counted(len(all[i].Scenes), "scene")))
		},
		choose: func(int) { l.begin() },
	}.draw(f, f.At(above), &l.list)
	detail, lesson := f.At(below), all[l.list.cursor]
	detail.Row(0).Fill('─', f.border)
	y := detail.Paragraph(1, f.text.Says(lesson.Summary))
	if lesson.Source != "" {
		detail.Paragraph(min(y+1, 4), f.dim.Says("To write your own, start from "), f.text.Says("cglab lesson "+lesson.Name+" --print"))
	}
}
