package cli

import (
	"fmt"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/rivo/uniseg"
	"github.com/schollz/progressbar/v3"
	"github.com/urfave/cli/v2"
	"golang.org/x/term"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/printable"
	"github.com/lop/lop/internal/report"
	"github.com/lop/lop/models"
)

const (
	redrawEvery = 100 * time.Millisecond
	// clockWidth is the room that the spinner and the clock take on the line.
	clockWidth = 14
	// barWidth is the room that a bar takes, with its count and its two times.
	barWidth = 56
)

// A console is standard error: messages, and on a terminal a progress line below
// them. Goroutines may share it. It drops write errors, which have nowhere to go.
type console struct {
	quiet bool

	mu          sync.Mutex
	status      string
	done, steps int
	line        *progressbar.ProgressBar // nil while no progress is shown
}

func quietFlag() cli.Flag { return switchFlag("quiet", "show no progress and no notices") }

func newConsole(c *cli.Context) *console { return &console{quiet: c.Bool("quiet")} }

// notice says something that --quiet may silence.
func (con *console) notice(text string) {
	if !con.quiet {
		con.say("note: " + text)
	}
}

// tell is a notice of something usual, so without the prefix.
func (con *console) tell(text string) {
	if !con.quiet {
		con.print("", text)
	}
}

// complain reports an error, whatever the flags.
func (con *console) complain(err error) { con.say(err.Error()) }

func (con *console) say(text string) { con.print("lop: ", text) }

func (con *console) print(prefix, text string) {
	con.mu.Lock()
	defer con.mu.Unlock()
	if con.line != nil {
		_ = con.line.Clear()
	}
	for line := range strings.SplitSeq(text, "\n") {
		fmt.Fprintln(os.Stderr, prefix+printable.Text(line))
	}
}

// showsProgress reports whether anyone would see a progress line.
func (con *console) showsProgress() bool {
	return !con.quiet && os.Getenv("TERM") != "dumb" && term.IsTerminal(int(os.Stderr.Fd()))
}

// setStatus sets the text of the progress line. It does not wait for the terminal
// to show it.
func (con *console) setStatus(status string) {
	con.mu.Lock()
	defer con.mu.Unlock()
	con.status = status
}

// follow shows how a run stands.
func (con *console) follow(p lop.Progress, kind models.Kind) {
	con.setStatus(report.ProgressLine(p, kind))
}

// count adds to the steps that are done and that there are.
func (con *console) count(done, steps int) {
	con.mu.Lock()
	defer con.mu.Unlock()
	con.done, con.steps = con.done+done, con.steps+steps
}

// withProgress runs work under a line with a clock, and then erases the line.
func (con *console) withProgress(work func()) {
	con.show(work, -1, clockWidth, progressbar.OptionSetSpinnerChangeInterval(0)) // redraw is the only one to draw
}

// withProgressBar adds a bar, and the time that remains, for the steps counted.
func (con *console) withProgressBar(work func()) {
	con.show(work, 1, barWidth, progressbar.OptionShowCount(), progressbar.OptionSetWidth(15),
		progressbar.OptionSetPredictTime(true), progressbar.OptionShowDescriptionAtLineEnd())
}

func (con *console) show(work func(), steps, taken int, options ...progressbar.Option) {
	if !con.showsProgress() {
		work()
		return
	}
	con.line = progressbar.NewOptions(steps, append(options, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetElapsedTime(true))...)
	done := make(chan struct{})
	go func() {
		defer close(done)
		work()
	}()
	for tick := time.Tick(redrawEvery); ; {
		select {
		case <-tick:
			con.redraw(taken)
		case <-done:
			con.erase()
			return
		}
	}
}

// redraw shows the status in what the rest of the line has not taken.
func (con *console) redraw(taken int) {
	con.mu.Lock()
	defer con.mu.Unlock()
	status := []rune(printable.Text(con.status))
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

func (con *console) erase() {
	con.mu.Lock()
	defer con.mu.Unlock()
	_ = con.line.Clear()
	con.line = nil
}
