//go:build unix

package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
	"golang.org/x/sys/unix"
)

var binary string

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "cglab")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(dir)
	binary = filepath.Join(dir, "cglab")
	if out, err := exec.Command("go", "build", "-o", binary, ".").CombinedOutput(); err != nil {
		panic(string(out))
	}
	m.Run()
}

// terminal is the real program in a pseudo-terminal that answers no query.
type terminal struct {
	t      testing.TB
	cmd    *exec.Cmd
	file   *os.File
	chunks chan []byte
	seen   []byte
	read   int // how much of seen the waits have passed
}

func start(t testing.TB, args ...string) *terminal {
	return startIn(t, t.TempDir(), binary, args...)
}

// startIn runs any program, with a folder as its home and its working directory.
func startIn(t testing.TB, home, program string, args ...string) *terminal {
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Env = home, []string{"TERM=xterm-256color", "COLORTERM=truecolor", "HOME=" + home, "PS1=ready> "}
	blocking, err := pty.StartWithSize(cmd, &pty.Winsize{Rows: 40, Cols: 140})
	if err != nil {
		t.Skip("no pseudo-terminal:", err)
	}
	defer blocking.Close()
	// A blocking file stays open until its Read returns, so closing it would not close the terminal of an idle program.
	fd, err := unix.FcntlInt(blocking.Fd(), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil || unix.SetNonblock(fd, true) != nil {
		t.Fatal("cannot reopen the pseudo-terminal:", err)
	}
	file := os.NewFile(uintptr(fd), blocking.Name())
	hang := time.AfterFunc(2*time.Minute, func() { _ = cmd.Process.Kill() })
	t.Cleanup(func() { hang.Stop() })
	term := &terminal{t: t, cmd: cmd, file: file, chunks: make(chan []byte, 4096)}
	go func() {
		defer close(term.chunks)
		for {
			chunk := make([]byte, 1<<16)
			n, err := file.Read(chunk)
			term.chunks <- chunk[:n]
			if err != nil {
				return
			}
		}
	}()
	t.Cleanup(term.kill)
	return term
}

func (term *terminal) kill() {
	_ = term.cmd.Process.Kill()
	_ = term.cmd.Wait()
	term.file.Close()
}

func (term *terminal) send(keys string) *terminal {
	if _, err := term.file.WriteString(keys); err != nil {
		term.t.Fatal(err)
	}
	return term
}

// waitFor reads on until text is written. Its time limit only stops a hang.
func (term *terminal) waitFor(text string) *terminal {
	term.t.Helper()
	for limit := time.After(30 * time.Second); ; {
		if i := bytes.Index(term.seen[term.read:], []byte(text)); i >= 0 {
			term.read += i + len(text)
			return term
		}
		select {
		case chunk, open := <-term.chunks:
			term.seen = append(term.seen, chunk...)
			if open {
				continue
			}
		case <-limit:
		}
		term.t.Fatalf("%q never came; the output ends %q", text, term.seen[max(0, len(term.seen)-600):])
	}
}

const leaveAltScreen, showCursor, mouseOff, askCursor = "\x1b[?1049l", "\x1b[?25h", "\x1b[?1002l", "\x1b[6n"

const askBackground, darkReply, mouseOn = "\x1b]11;?", "\x1b]11;rgb:1e1e/1e1e/2e2e\x1b\\" + identityReply, "\x1b[?1002h"

const identityReply = "\x1b[?62;4c"

// answer replies to the questions. A terminal that answers neither delays quitting in the first second.
func (term *terminal) answer() *terminal { return term.waitFor(askBackground).send(darkReply) }

func TestTheRealBinary(t *testing.T) {
	t.Parallel()
	term := start(t, "--func", "six-hump").waitFor("k = 0").send("\x1b[C\x1b[C").waitFor("k = 2")
	term.send(identityReply + "\x1b[F").waitFor("converged").send("Sq").waitFor(leaveAltScreen).waitFor("cglab --func six-hump --sigma 0.15")
	if err := term.cmd.Wait(); err != nil {
		t.Error(err)
	}
	// Bubble Tea's own query ends by asking where the cursor is, and waits five seconds for the answer.
	if bytes.Contains(term.seen, []byte(askCursor)) {
		t.Error("the program made the blocking query for the terminal's background")
	}
}

func TestASignalRestoresTheTerminal(t *testing.T) {
	t.Parallel()
	for _, signal := range []os.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		term := start(t, "--n", "1e5").answer().waitFor("k = 0")
		if err := term.cmd.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		after := string(term.seen[term.read:])
		from := len(term.seen)
		term.waitFor("cglab --n 100000")
		after += string(term.seen[from:])
		for _, restore := range []string{leaveAltScreen, showCursor, mouseOff} {
			if !strings.Contains(after, restore) {
				t.Errorf("after %v, %q was not sent", signal, restore)
			}
		}
	}
}

func TestCutSequencesNeverActAsLetters(t *testing.T) {
	t.Parallel()
	term := start(t).waitFor("k = 0")
	for _, piece := range []string{darkReply[:1], darkReply[1:], "\x1b[", "C", "\x1b", "[C", "\x1b[", "D", "\x1bO", "F", "\x1bOH", "\x1b[C"} {
		term.send(piece)
		time.Sleep(20 * time.Millisecond)
	}
	term.send("q").waitFor(leaveAltScreen).waitFor("cglab --view step=1\r\n")
}

func TestAnAnswerThatComesAfterQuittingDoesNotReachTheShell(t *testing.T) {
	t.Parallel()
	term := startIn(t, t.TempDir(), "sh", "-c", `"$0"; read line; echo "<$line>"`, binary)
	term.send("q").waitFor(leaveAltScreen).send(darkReply).waitFor("cglab").send("next\n").waitFor("<next>")
}

func TestCtrlZSuspendsAndTheMouseComesBack(t *testing.T) {
	t.Parallel()
	term := startIn(t, t.TempDir(), "/bin/sh", "-i").waitFor("ready> ").send(binary + "\n").answer().waitFor("k = 0")
	term.send("\x1a").waitFor(leaveAltScreen).waitFor("ready> ").send("echo $((6*7))\n").waitFor("42\r\n")
	term.send("fg\n").waitFor(mouseOn).send("Sq").waitFor("cglab --sigma 0.15")
}

func TestSIGTSTPHandsTheTerminalBack(t *testing.T) {
	t.Parallel()
	term := start(t).answer().waitFor("k = 0")
	if err := term.cmd.Process.Signal(syscall.SIGTSTP); err != nil {
		t.Fatal(err)
	}
	var status syscall.WaitStatus
	if _, err := syscall.Wait4(term.cmd.Process.Pid, &status, syscall.WUNTRACED, nil); err != nil {
		t.Fatal(err)
	}
	term.waitFor(leaveAltScreen).send("echoed\n").waitFor("echoed\r\n")
	if err := term.cmd.Process.Signal(syscall.SIGCONT); err != nil {
		t.Fatal(err)
	}
	term.waitFor(mouseOn)
}

func TestLastBringsBackWhatAClosedTerminalHad(t *testing.T) {
	t.Parallel()
	home := t.TempDir()
	startIn(t, home, binary, "--last").waitFor("no set-up has been kept")
	term := startIn(t, home, binary).answer().waitFor("k = 0")
	term.send("f(x-3)^2\rfbooth\rSbmine: g'y/d'y\nc = 0.5\rb1234/").waitFor("1234")
	term.file.Close()
	_ = term.cmd.Wait()

	term = startIn(t, home, binary, "--last", "--delta", "0.01").answer().waitFor("mine")
	term.send("b").waitFor("1234").send("\x1b").waitFor("explain").send("f(x-3").waitFor("your formula").send("\x03").waitFor("cglab --func booth").waitFor("c = 0.5").waitFor("--delta 0.01 --sigma 0.15")
}

func TestQuittingDuringAnExportFinishesIt(t *testing.T) {
	t.Parallel()
	home := t.TempDir()
	term := startIn(t, home, binary, "--n", "1e5").answer().waitFor("k = 0")
	term.send("Epath\r\r\x03").waitFor("Wrote path.svg")
	_ = term.cmd.Wait()
	data, err := os.ReadFile(filepath.Join(home, "path.svg"))
	if temporary, _ := filepath.Glob(filepath.Join(home, "*.tmp")); err != nil || temporary != nil || !bytes.Contains(data, []byte("</svg>")) {
		t.Errorf("%d bytes, %v; left behind: %v", len(data), err, temporary)
	}
}

func BenchmarkFirstFrame(b *testing.B) {
	for b.Loop() {
		start(b).waitFor("Sufficient descent").kill()
	}
}

// BenchmarkKeyWhileSolving times a key to its answer on screen, while three methods solve at n = 10⁶.
func BenchmarkKeyWhileSolving(b *testing.B) {
	term := start(b, "--func", "chained-rosenbrock", "--n", "1e6").waitFor("Sufficient descent").send("\x1b[F").waitFor("solving")
	var worst time.Duration
	for i := 0; b.Loop(); i++ {
		began := time.Now()
		term.send([]string{"?", "\r"}[i%2]).waitFor([]string{"hiker", "play"}[i%2])
		worst = max(worst, time.Since(began))
	}
	b.ReportMetric(float64(worst.Microseconds())/1e3, "worst-ms")
}

// BenchmarkPaused reports the share of one core that the program uses over a run that is all but wholly paused.
func BenchmarkPaused(b *testing.B) {
	used := func(pause time.Duration) time.Duration {
		term := start(b).waitFor("Sufficient descent")
		time.Sleep(pause)
		term.kill()
		return term.cmd.ProcessState.UserTime() + term.cmd.ProcessState.SystemTime()
	}
	const pause = 10 * time.Second
	for b.Loop() {
		b.ReportMetric(100*float64(used(time.Second+pause)-used(time.Second))/float64(pause), "%cpu")
	}
}
