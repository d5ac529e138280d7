// Package console writes to standard error.
package console

import (
	"fmt"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/rivo/uniseg"
	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/pipe"
	"github.com/lop/lop/cli/internal/report"
	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
)

const (
	redrawEvery = 100 * time.Millisecond
	// clockWidth is the room that the spinner and the clock take on the line.
	clockWidth = 14
	// barWidth is the room that a bar takes, with its count and its two times.
	barWidth = 56
)

// A Console is standard error: messages, and on a terminal a progress line below
// them. Goroutines may share it. It drops write errors, which have nowhere to go.
type Console struct {
	Quiet bool

	mu          sync.Mutex
	status      string
	done, steps int
	line        *progressbar.ProgressBar // nil while no progress is shown
}

// Notice says something that --quiet may silence.
func (con *Console) Notice(text string) {
	if !con.Quiet {
		con.say("note: " + text)
	}
}

// Tell is a notice of something usual, so without the prefix.
func (con *Console) Tell(text string) {
	if !con.Quiet {
		con.print("", text)
	}
}

// Complain reports an error, whatever the flags.
func (con *Console) Complain(err error) { con.say(err.Error()) }

func (con *Console) say(text string) { con.print("lop: ", text) }

func (con *Console) print(prefix, text string) {
	con.mu.Lock()
	defer con.mu.Unlock()
	if con.line != nil {
		_ = con.line.Clear()
	}
	for line := range strings.SplitSeq(text, "\n") {
		if strings.HasPrefix(line, "  ") { // it goes on from the line above
			fmt.Fprintln(os.Stderr, textual.Printable(line))
		} else {
			fmt.Fprintln(os.Stderr, prefix+textual.Printable(line))
		}
	}
}

// ShowsProgress reports whether anyone would see a progress line.
func (con *Console) ShowsProgress() bool {
	return !con.Quiet && os.Getenv("TERM") != "dumb" && (pipe.Active() || term.IsTerminal(int(os.Stderr.Fd())))
}

// SetStatus sets the text of the progress line. It does not wait for the terminal
// to show it.
func (con *Console) SetStatus(status string) {
	con.mu.Lock()
	defer con.mu.Unlock()
	con.status = status
}

// Follow shows how a run stands.
func (con *Console) Follow(p lop.Progress, kind models.Kind) {
	con.SetStatus(report.ProgressLine(p, kind))
}

// Count adds to the steps that are done and that there are.
func (con *Console) Count(done, steps int) {
	con.mu.Lock()
	defer con.mu.Unlock()
	con.done, con.steps = con.done+done, con.steps+steps
}

// WithProgress runs work under a line with a clock, and then erases the line.
func (con *Console) WithProgress(work func()) {
	con.show(work, -1, clockWidth, progressbar.OptionSetSpinnerChangeInterval(0)) // redraw is the only one to draw
}

// WithProgressBar adds a bar, and the time that remains, for the steps counted.
func (con *Console) WithProgressBar(work func()) {
	con.show(work, 1, barWidth, progressbar.OptionShowCount(), progressbar.OptionSetWidth(15),
		progressbar.OptionSetPredictTime(true), progressbar.OptionShowDescriptionAtLineEnd())
}

func (con *Console) show(work func(), steps, taken int, options ...progressbar.Option) {
	if !con.ShowsProgress() {
		work()
		return
	}
	began := time.Now()
	redraw := func() { con.tellParent(time.Since(began)) }
	if !pipe.Active() {
		con.line = progressbar.NewOptions(steps, append(options, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetElapsedTime(true))...)
		redraw = func() { con.redraw(taken) }
		defer con.erase()
	}
	done := make(chan struct{})
	go func() {
		defer close(done)
		work()
	}()
	for tick := time.Tick(redrawEvery); ; {
		select {
		case <-tick:
			redraw()
		case <-done:
			return
		}
	}
}

// tellParent sends the status of a run that has turned out long to the Python package.
func (con *Console) tellParent(elapsed time.Duration) {
	con.mu.Lock()
	defer con.mu.Unlock()
	count := ""
	if con.steps > 0 {
		count = fmt.Sprintf("%d of %d  ", con.done, con.steps)
	}
	if elapsed > time.Second {
		fmt.Fprintf(os.Stderr, "%s%.0f s  %s%s\n", pipe.ProgressMark, elapsed.Seconds(), count, textual.Printable(con.status))
	}
}

// redraw shows the status in what the rest of the line has not taken.
func (con *Console) redraw(taken int) {
	con.mu.Lock()
	defer con.mu.Unlock()
	status := []rune(textual.Printable(con.status))
	// A line that wraps cannot be drawn over.
	if width, _, err := term.GetSize(int(os.Stderr.Fd())); err == nil && width > 0 {
		for uniseg.StringWidth(string(status)) > max(0, width-taken) {
			status = status[:len(status)-1]
		}
	}
	if con.done < con.steps { // a full bar would end the line for good
		con.line.ChangeMax(con.steps)
		_ = con.line.Set(con.done)
	}
	con.line.Describe(string(status))
}

func (con *Console) erase() {
	con.mu.Lock()
	defer con.mu.Unlock()
	_ = con.line.Clear()
	con.line = nil
}
