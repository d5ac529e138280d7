package input

import (
	"fmt"
	"strings"

	"github.com/lop/lop/models"
)

// A Trial reads the whole file again, in silence and with some more flags.
type Trial func(Flags) (*models.Instance, error)

// Working keeps the flags with which the whole file can be read. A message must suggest
// no others. It keeps none within a trial, or for a long stream that cannot be read again.
func (s *Source) Working(candidates ...Flags) (working []Flags) {
	for _, flags := range candidates {
		if s.Trial == nil {
			break
		}
		if _, err := s.Trial(flags); err == nil {
			working = append(working, flags)
		}
	}
	return working
}

// Advice is the end of a message, such as "; try --header 1 or --from edges", that names
// the candidates that work. It is empty if none does.
func (s *Source) Advice(candidates ...Flags) string {
	var texts []string
	for _, flags := range s.Working(candidates...) {
		texts = append(texts, flags.String())
	}
	if texts == nil {
		return ""
	}
	return "; try " + strings.Join(texts, " or ")
}

// Summarize says in one sentence how the file was read. Every reader calls it once.
func (s *Source) Summarize(message string, args ...any) {
	if s.Opt.Summary != nil {
		s.Opt.Summary(fmt.Sprintf(message, args...))
	}
}
