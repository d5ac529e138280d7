package input

import (
	"fmt"
	"slices"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
)

// A Report is what a reader has to say of one reading. The user hears it only if that
// reading is chosen.
type Report struct {
	// Summary says in one sentence how the file was read.
	Summary string
	Details []Detail
	Notices []Notice
	// Objections count against the reading, which is then not taken unasked.
	Objections []Notice
	// Example is nil if the file compares nothing.
	Example *Example
	// ByPosition says that only their places made two columns the ends of arcs.
	ByPosition bool
	// Sample is the first rows of a table, and Pairs is nil unless each names two items.
	Sample []Record
	Pairs  *Pairs
	// Filtered says that the rows were put to the reading's tests.
	Filtered bool
	// LeftOut is complete once [Header.Read] has streamed the last row.
	LeftOut Ledger
	// Observer is nil unless resampling is asked for.
	Observer *Observer
	// UnrankedLast is nil unless some ballot omits an item, and that counts for nothing.
	UnrankedLast Recount
}

// A Recount counts ballots by another rule, without reading the file again.
type Recount = func() (*models.Instance, error)

// A Detail is a choice that reading made, such as "Separator" and "semicolon".
type Detail struct{ Topic, Choice string }

// A Notice is something that the user should know, and the readings that would answer it.
type Notice struct {
	Text string
	// Readings are as in a [Doubt].
	Readings []Reading
	// Optional says that the notice is idle unless one of its readings works.
	Optional bool
	// Example, if it is set, is that of the only reading, which surely works and has the
	// same items. It spares reading the file again.
	Example *Example

	topic string
}

// An Example is one comparison that a file holds, before any transposing.
type Example struct {
	Above, Below int       // items
	Figures      [2]string // theirs, if they have any
	By           string    // what the comparison weighs, unless that is 1
	Line         int       // 0 if no one line holds it
}

// Reversed is the example of the opposite direction.
func (e Example) Reversed() *Example {
	return &Example{e.Below, e.Above, [2]string{e.Figures[1], e.Figures[0]}, e.By, e.Line}
}

// Summarize says in one sentence how the file was read. Every reader calls it once.
func (s *Source) Summarize(message string, args ...any) {
	s.Report.Summary = fmt.Sprintf(message, args...)
}

// Clause goes on from a summary with what one thing does, or many do. It is empty if there are none.
func Clause(count int, thing, one, many string) string {
	switch count {
	case 0:
		return ""
	case 1:
		return "; 1 " + thing + " " + one
	}
	return "; " + textual.Count(count, thing) + " " + many
}

func (s *Source) Detail(topic, choice string) {
	s.Report.Details = append(s.Report.Details, Detail{topic, choice})
}

// Tell gives a notice.
func (s *Source) Tell(n Notice) { s.Report.Notices = append(s.Report.Notices, n) }

func (s *Source) Noticef(message string, args ...any) { s.Advise(fmt.Sprintf(message, args...)) }

// NoticeOnce gives a notice, unless there has been one on its topic.
func (s *Source) NoticeOnce(topic, message string, args ...any) {
	if !slices.ContainsFunc(s.Report.Notices, func(n Notice) bool { return n.topic == topic }) {
		s.Tell(Notice{Text: fmt.Sprintf(message, args...), topic: topic})
	}
}

// Advise gives a notice, with those of some readings that work.
func (s *Source) Advise(text string, readings ...Reading) {
	s.Tell(Notice{Text: text, Readings: readings})
}

// Offer gives a notice only if one of some readings works, and differs from this one.
func (s *Source) Offer(text string, readings ...Reading) {
	s.Tell(Notice{Text: text, Readings: readings, Optional: true})
}

// Object says what counts against this reading, and which others may be meant. The user
// is asked or, having named the format, is told.
func (s *Source) Object(text string, readings ...Reading) {
	s.Report.Objections = append(s.Report.Objections, Notice{Text: text, Readings: readings})
}

// MostChecked is how many of a reading's items, from the first on, are checked for sense.
const MostChecked = 10_000

// Pairs describe a table in which each row names two items, as games and arcs do.
type Pairs struct {
	// Columns are those of the two sides. GuessedWeight is one that weighs the rows though
	// no flag says so, or -1.
	Columns       [2]int
	GuessedWeight int
	FirstLine     int
	// Seen counts how often each of the first items is on either side.
	Seen [][2]int
}

// Add takes the items of a row.
func (p *Pairs) Add(items [2]int, line int) {
	if p.Seen == nil {
		p.FirstLine = line
	}
	for side, u := range items {
		if u < MostChecked {
			p.Seen = append(p.Seen, make([][2]int, max(0, u+1-len(p.Seen)))...)
			p.Seen[u][side]++
		}
	}
}
