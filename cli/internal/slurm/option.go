package slurm

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/lop/lop/internal/base/textual"
)

// An Option is one of the user's own for sbatch.
type Option struct {
	entry
	value string
	args  []string
}

// optionStart finds a word that starts an option. A lone dash and a negative
// number cannot, so they stay in their value.
var optionStart = textual.LazyRegexp(`\s-[^\s\d]`)

// ParseOptions reads text such as "--time=1:00:00 -J my study", where a value
// runs up to the next option. It refuses an option that lacks its value, or that
// would break the submission.
func ParseOptions(text string) (options []Option, err error) {
	for text = strings.TrimSpace(text); ; {
		end := len(text)
		next := optionStart().FindStringIndex(text)
		if next != nil {
			end = next[0]
		}
		option, bundled, err := parseOption(strings.TrimSpace(text[:end]))
		if err != nil {
			return nil, err
		}
		options = append(options, option)
		text = strings.TrimSpace(bundled + text[end:])
		if text == "" {
			return options, nil
		}
	}
}

// parseOption reads one option. Of a bundle such as "-Hn4" it leaves "-n4".
func parseOption(text string) (o Option, bundled string, err error) {
	name, rest := text, ""
	end := strings.IndexFunc(text, func(r rune) bool { return r == '=' || unicode.IsSpace(r) })
	if end >= 0 {
		name, rest = text[:end], text[end:]
	}
	if len(name) < 2 || name[0] != '-' || name == "--" {
		return o, "", errors.New("need an option of sbatch, such as --time=1:00:00")
	}
	long := name[1] == '-'
	if !long {
		name = text[:2]
		rest = text[2:]
		o.entry = byLetter(text[1:2])
	} else if o.entry, err = byName(name[2:]); err != nil {
		return o, "", err
	}
	o.value, o.args = strings.TrimSpace(rest), []string{text}
	spaced := o.value != rest
	if long && !spaced {
		o.value = strings.TrimPrefix(rest, "=")
	}
	isSwitch := o.name != "" && !o.takesValue
	switch {
	case o.scope == neitherJob:
		err = fmt.Errorf("%s would break the submission", name)
	case rest == "" && o.needsValue:
		err = fmt.Errorf("%s needs a value", name)
	case rest == "":
	case isSwitch && (long || spaced || !unicode.IsLetter(rune(rest[0]))):
		err = fmt.Errorf("%s takes no value", name)
	case isSwitch:
		o.args, bundled = []string{name}, "-"+rest
	case spaced && (o.needsValue || o.name == "" && !long):
		o.args = []string{name, o.value}
	case spaced: // sbatch would take an optional value that stands alone for the script
		o.args = []string{"--" + cmp.Or(o.name, name[2:]) + "=" + o.value}
	}
	return o, bundled, err
}

// mayNeedValue reports whether sbatch could take the next argument for o's value.
func (o Option) mayNeedValue() bool { return o.name == "" && o.value == "" }

// excludesCPUsPerTask reports whether o asks for CPUs in another way than
// --cpus-per-task, so that sbatch would refuse the two together.
func (o Option) excludesCPUsPerTask() bool {
	return o.name == "cpus-per-gpu" || o.name == "tres-per-task" && strings.Contains(strings.ToLower(o.value), "cpu")
}
