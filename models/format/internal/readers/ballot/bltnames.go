package ballot

import (
	"fmt"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
)

// bltName matches a quoted name, or what stands between those.
var bltName = textual.LazyRegexp(`"(?:[^"]|"")*"|[^"\s,][^"]*`)

// candidateNames gives the name of every candidate, and what follows those.
func (f *bltFile) candidateNames(end input.Place) []string {
	n := len(f.withdrawn)
	names := splitNames(f.names, len(f.withdrawn))
	switch {
	case f.end == 0:
		f.src.Failf(end, "the file ends before the lone 0 that follows the ballots")
	case len(names) < n:
		f.src.Failf(end, "the file ends after %d of the %d candidates' names", len(names), n)
	case len(f.names) > 1 && f.names[0] == "0" && (len(names) > n+1 || f.names[1][0] == '"'):
		f.src.Failf(input.Place{Line: f.end}, "a second 0 follows the one that ends the ballots")
	}
	return names
}

// labels names the candidates who stand. Namesakes are told apart by their numbers.
func (f *bltFile) labels(end input.Place) (labels []string) {
	const maxNotes = 3 // a title, a source and a comment
	n := len(f.withdrawn)
	names := f.candidateNames(end)
	switch {
	case f.src.Fault != nil:
		return nil
	case len(names) == n:
		f.src.Noticef("no title follows the names: if one is missing, the last candidate has the title for a name")
	case len(names) > n+maxNotes:
		f.src.Noticef("%s after the title, %s, were passed over", textual.Count(len(names)-n-1, "line"), quote(names[n]))
	}
	uses, withdrawn := map[string]int{}, []string{}
	for _, name := range names[:n] {
		uses[build.Key(name, f.src.Opt.KeepCase)]++
	}
	for c, name := range names[:n] {
		if name == "" || uses[build.Key(name, f.src.Opt.KeepCase)] > 1 {
			f.src.NoticeOnce("namesakes", "%q does not tell one candidate from the rest, so it was given a number", name)
			name = strings.TrimSpace(fmt.Sprintf("%s (%d)", name, c+1))
		}
		if f.withdrawn[c] {
			withdrawn = append(withdrawn, name)
		} else {
			labels = append(labels, name)
		}
	}
	if len(withdrawn) > 0 {
		f.src.Noticef("withdrawn, and so left out: %s", input.QuoteAll(withdrawn))
	}
	return labels
}

// splitNames finds n names and what follows them. They stand one to a line, perhaps with a
// party, or else several to a line.
func splitNames(lines []string, n int) []string {
	var byLine, byField, byWord []string
	for _, line := range lines {
		fields := bltName().FindAllString(line, -1)
		for i, field := range fields {
			if field[0] == '"' {
				field = strings.ReplaceAll(field[1:len(field)-1], `""`, `"`)
				byWord = append(byWord, strings.TrimSpace(field))
			} else {
				byWord = append(byWord, strings.Fields(field)...)
			}
			fields[i] = strings.TrimSpace(field)
		}
		name := strings.Join(fields, " ")
		if len(fields) == 2 && strings.HasSuffix(line, `"`) {
			name = strings.TrimSuffix(fields[0]+" ("+fields[1]+")", " ()")
		}
		person, party, _ := strings.Cut(name, ` "`)
		if len(fields) == 1 && strings.Count(name, `"`) == 2 && strings.HasSuffix(party, `"`) {
			name = strings.TrimSuffix(person+" ("+party[:len(party)-1]+")", " ()") // a spreadsheet quoted the whole line
		}
		if strings.Count(line, `"`)%2 == 1 {
			name = strings.Trim(line, `"`)
		}
		byLine = append(byLine, name)
		byField = append(byField, fields...)
	}
	if len(lines) == 1 && len(byField) <= n && len(byWord) == n+1 { // a name of one word needs no quotes
		return byWord
	}
	if len(byLine) <= n && len(byField) == n+1 || len(byLine) < n && len(byField) <= n+3 {
		return byField
	}
	return byLine
}
