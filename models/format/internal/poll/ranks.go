package poll

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lop/lop/internal/lazy"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/input"
	"github.com/lop/lop/models/format/internal/numeral"
)

// ReadRanks reads a voter a row and an item a column, with ranks in the cells.
func ReadRanks(src *input.Source) (*models.Instance, error) {
	s, questions, err := findRanks(src)
	switch {
	case err != nil:
		return nil, err
	case len(questions) == 0:
		return nil, src.Errorf(input.Place{}, "no two columns side by side hold ranks such as 1 or 1st; --columns names those of the items")
	case len(questions) > 1:
		return nil, s.whichQuestion("ranks", columnsOf(questions))
	}
	q := questions[0]
	labels, err := s.itemLabels(q.columns)
	if err != nil {
		return nil, err
	}
	if len(s.Rows) == 0 && src.Opt.Header == nil {
		src.Noticef("the first row was read as a ballot, and the items are numbered by column; --header says how many rows are headers")
	}
	if 2*(q.strict+q.tied) < q.rows && src.Opt.Columns == "" {
		src.Noticef("few rows under %s run 1, 2, 3 as ranks do; the least number was read as the best", s.quote(q.columns))
	}
	var marks []mark
	var places []build.Ranked
	known := rankCache{}
	box, err := s.poll(q.columns, func(r input.Record) ([]build.Ranked, error) {
		marks = marks[:0]
		for item, column := range q.columns {
			cell, at := r.Cell(column), input.Place{Line: r.Line, Column: column + 1}
			rank, ok := known.parse(cell)
			if !ok {
				return nil, src.Errorf(at, "%s is not a rank", input.Quote(cell))
			}
			if rank > float64(len(labels)) {
				src.NoticeOnce("rank", "the rank %s on line %d is past the %d items; it counts below the lesser ranks, and only a blank, NA or 0 is unranked", cell, r.Line, len(labels))
			}
			if rank > 0 {
				marks = append(marks, mark{int32(item), rank})
			}
		}
		places = inOrder(places[:0], marks)
		return places, nil
	})
	if err != nil {
		return nil, err
	}
	return box.Instance(labels)
}

// itemLabels takes the items' names from their headers, less the question that a form
// puts in front of each.
func (s sheet) itemLabels(columns []int) ([]string, error) {
	items, question := build.NewRoster(s.src, s.src.Admit), questionOf(s.Names[columns[0]])
	if slices.ContainsFunc(columns, func(column int) bool { return questionOf(s.Names[column]) != question }) {
		question = ""
	}
	for i, column := range columns {
		name, at := s.Names[column], input.Place{Column: column + 1}
		if len(s.Rows) == 0 {
			name = strconv.Itoa(i + 1)
		} else {
			heading := s.src.Sample[len(s.Titles)+len(s.Rows)-1]
			at.Line = heading.Line
			s.src.Text(heading.Cell(column)) // for its notice of a code page
		}
		if name = strings.TrimPrefix(name, question); strings.HasSuffix(question, "[") {
			name = strings.TrimSuffix(name, "]")
		}
		if strings.TrimSpace(name) == "" {
			return nil, s.src.Errorf(at, "the column has no header to name its item")
		}
		item, err := items.Item([]byte(name), at)
		if err != nil {
			return nil, err
		}
		if item != i {
			return nil, s.src.Errorf(at, "%s heads column %d too", input.Quote([]byte(name)), columns[item]+1)
		}
	}
	return items.Labels, nil
}

// questionOf is the start of a header such as "Question [Item]" or "Question - Item", up
// to the item. It is empty for any other.
func questionOf(name string) string {
	if m := questionAndItem().FindStringSubmatchIndex(name); m != nil {
		return name[:m[4]]
	}
	if i := strings.Index(name, " - "); i >= 0 {
		return name[:i+len(" - ")]
	}
	return ""
}

var (
	ordinalWords = strings.Fields("first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth")
	// wordedRank matches "2nd", "Second choice", "Rank 2", "#2" and "1 (best)".
	wordedRank = lazy.Regexp(`(?i)^(?:(?:rank|choice|preference|priority)[ _]*)?#?(\d{1,4}|` + strings.Join(ordinalWords, "|") +
		`)(?:st|nd|rd|th|\.|º|°)?(?:\s+(?:choice|preference|place|pick|rank|priority))?(?:\s*(?:\(\pL[^\d]*\)|[-–=:]\s*\pL[^\d]*))?$`)
)

// ordinal is the number that some digits or one of the ordinalWords stand for.
func ordinal(text string) int {
	if number, err := strconv.Atoi(text); err == nil {
		return number
	}
	return slices.Index(ordinalWords, strings.ToLower(text)) + 1
}

// A rankCache holds the ranks that are not plain integers, by their spelling.
type rankCache map[string]float64

// parse reads a rank, which is 0 for an item that has none.
func (known rankCache) parse(cell []byte) (rank float64, ok bool) {
	const mostKnown = 1 << 12
	if len(cell) == 1 && cell[0]-'0' <= 9 {
		return float64(cell[0] - '0'), true
	}
	if rank, ok := known[string(cell)]; ok {
		return rank, true
	}
	if c := numeral.Parse(cell); c.Kind <= numeral.Comma {
		rank = float64(c.Units) / math.Pow10(int(c.Places))
	} else if m := wordedRank().FindSubmatch(cell); m != nil {
		rank = float64(ordinal(string(m[1])))
	} else if !isGap(cell) {
		return 0, false
	}
	if rank >= 0 && len(known) < mostKnown {
		known[string(cell)] = rank
	}
	return rank, rank >= 0
}
