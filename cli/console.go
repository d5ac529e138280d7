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

	"github.com/lop/lop/internal/report"
)

const (
	redrawEvery = 100 * time.Millisecond
	// clockWidth is the room that the spinner and the clock take on the line.
	clockWidth = 14
)

// A console is standard error: messages, and on a terminal a progress line below
// them. Goroutines may share it. It drops write errors, which have nowhere to go.
type console struct {
	quiet bool

	mu     sync.Mutex
	status string
	line   *progressbar.ProgressBar // nil while no progress is shown
}

func quietFlag() cli.Flag { return switchFlag("quiet", "show no progress and no notices") }

func newConsole(c *cli.Context) *console { return &console{quiet: c.Bool("quiet")} }

// notice says something that --quiet may silence.
func (con *console) notice(text string) {
	if !con.quiet {
		con.say("note: " + text)
	}
}

// complain reports an error, whatever the flags.
func (con *console) complain(err error) { con.say(err.Error()) }

func (con *console) say(text string) {
	con.mu.Lock()
	defer con.mu.Unlock()
	if con.line != nil {
		_ = con.line.Clear()
	}
	for line := range strings.SplitSeq(text, "\n") {
		fmt.Fprintln(os.Stderr, "lop:", report.Printable(line))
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

// withProgress runs work under a progress line, and then erases the line.
func (con *console) withProgress(work func()) {
	if !con.showsProgress() {
		work()
		return
	}
	con.line = progressbar.NewOptions(-1,
		progressbar.OptionSetWriter(os.Stderr),
		progressbar.OptionSetSpinnerChangeInterval(0), // redraw is the only one to draw
		progressbar.OptionSetElapsedTime(true),
	)
	done := make(chan struct{})
	go func() {
		defer close(done)
		work()
	}()
	for tick := time.Tick(redrawEvery); ; {
		select {
		case <-tick:
			con.redraw()
		case <-done:
			con.erase()
			return
		}
	}
}

func (con *console) redraw() {
	con.mu.Lock()
	defer con.mu.Unlock()
	status := []rune(report.Printable(con.status))
	// A line that wraps cannot be drawn over.
	if width, _, err := term.GetSize(int(os.Stderr.Fd())); err == nil && width > 0 {
		for uniseg.StringWidth(string(status)) > max(0, width-clockWidth) {
			status = status[:len(status)-1]
		}
	}
	con.line.Describe(string(status))
}

func (con *console) erase() {
	con.mu.Lock()
	defer con.mu.Unlock()
	_ = con.line.Clear()
	con.line = nil
}
