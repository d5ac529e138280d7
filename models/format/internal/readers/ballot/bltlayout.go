package ballot

import (
	"strings"

	"github.com/lop/lop/models/format/internal/text/input"
)

// Programs differ over a line of a BLT file that does not end in 0. For OpenTally the ballot
// ends there, and for Droop it wraps on to the next line. So the lines after the first such
// ballot are kept and tried both ways, and the file is read in the only way that fits.

// readOpenEnded reads the lines that follow a ballot without its 0.
func (f *bltFile) readOpenEnded(rest []numberedLine) {
	f.wraps = f.fits(rest, true)
	if f.wraps && f.fits(rest, false) {
		f.src.Failf(input.Place{Line: f.open.Line},
			"does this ballot end with its line, or go on in the next? Both fit the file: put each ballot on one line, and end it in 0")
	}
	if f.wraps {
		f.src.Noticef("the ballot on line %d does not end in 0, so it was read on into the next line", f.open.Line)
	} else {
		f.src.Noticef("the ballot on line %d does not end in 0, so each ballot was read as ending with its line", f.open.Line)
	}
	f.readLines(rest)
}

// fits reports whether a copy of f that counts nothing reads the rest of the file without a fault.
func (f *bltFile) fits(rest []numberedLine, wraps bool) bool {
	trial := *f
	trial.src, trial.box, trial.wraps = f.src.Quiet(), nil, wraps
	trial.paper = f.paper.Clone()
	trial.readLines(rest)
	trial.candidateNames(input.Place{})
	return trial.src.Fault == nil
}

func (f *bltFile) readLines(lines []numberedLine) {
	for i := 0; i < len(lines) && f.src.Fault == nil; i++ {
		if f.open.Line > 0 && !f.wraps {
			f.endBallot()
		}
		f.readLine(lines[i].text, lines[i].number)
	}
}

// Programs also differ over what follows an (identifier). For OpenSTV it is the count, which
// is 1, and for Droop it is the first choice.
type identifiers struct {
	current bool   // the ballot being read has one
	next    string // the word after it
	doubt   int    // the first line on which that word is not 1
	counted bool   // on some line that word cannot be a first choice
}

// weighIdentifier notes what the ballot that has just ended shows.
func (f *bltFile) weighIdentifier() {
	ids := &f.identifiers
	if ids.next != "1" && ids.doubt == 0 {
		ids.doubt = f.open.Line
	}
	c, known := f.find(ids.next)
	ids.counted = ids.counted || !known && ids.next != "0" || known && f.paper.Has(f.items[c])
	ids.current = false
}

// startsWithRank reports whether the rest of a line could be that of a ballot.
func (f *bltFile) startsWithRank(rest string) bool {
	words := strings.Fields(rest)
	if len(words) == 0 {
		return false
	}
	name, _, _ := strings.Cut(words[0], "=")
	return strings.Trim(name, digits+"-") == "" || f.nicknames[name] > 0
}
