//go:build unix

package program

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lop/lop/models"
)

// threeItems has the best order 2 1 0.
func threeItems(t *testing.T) *models.Instance {
	in, err := models.New([][]int64{{0, 1, 2}, {6, 0, 3}, {7, 8, 0}}, models.Meta{})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestAProgramThatMisbehavesIsExplained(t *testing.T) {
	t.Parallel()
	const short, ample = time.Second, time.Minute
	for name, c := range map[string]struct {
		script string
		limit  time.Duration
		fails  bool
		says   string
	}{
		"hangs":             {"sleep 600", short, true, "printed no order within the time limit"},
		"ignores the limit": {"trap '' TERM; echo 2 1 0; sleep 600", short, false, "was killed a second later"},
		"answers the limit": {"trap 'echo 2 1 0; exit' TERM; sleep 600 & wait", short, false, ""},
		"crashes":           {"echo oops >&2; kill -KILL $$", ample, true, `(signal: killed). Its standard error ends "oops"`},
		"crashes late":      {"echo 2 1 0; exit 4", ample, false, "ended badly (exit status 4)"},
		"forks":             {"sleep 600 & echo 2 1 0", ample, false, "left processes behind"},
		"floods lines":      {"yes", short, true, `y y y"`},
		"floods one line":   {`yes 1 | tr '\n' ' '`, short, true, "No line has each of the 3 items once"},
		"floods errors":     {"yes no >&2", short, true, "no no"},
		"floods at first":   {"head -c 20000000 /dev/zero; echo; echo 2 1 0", ample, false, "printed over 16 MB"},
		"repeats an item":   {"echo 0 1 1", ample, true, `its output ends "0 1 1"`},
		"ends no line":      {"printf '3 2 1'", ample, false, ""},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			command := Command{words: []string{"sh", "-c", c.script}}
			answer, err := command.Run(t.Context(), Job{Instance: threeItems(t), Limit: c.limit, Improved: func(float64, int64) {}})
			failure, failed := errors.AsType[Failure](err)
			said := string(failure) + strings.Join(answer.Remarks, "\n")
			if failed != c.fails || !strings.Contains(said, c.says) || c.says == "" && said != "" {
				t.Errorf("got %q and the error %v, want %q", said, err, c.says)
			}
			if !c.fails && !slices.Equal(answer.Order, models.Order{2, 1, 0}) {
				t.Errorf("got the order %v", answer.Order)
			}
		})
	}
}

func TestOnlyALineWithEachItemOnceIsAnOrder(t *testing.T) {
	t.Parallel()
	for line, isOrder := range map[string]bool{
		"2 1 0": true, "3\t2 1 \r": true, "[2, 1, 0]": true,
		"": false, "2 1": false, "3 2 1 0": false, "3 1 0": false, "4 3 2": false, "2 1 -0": false, "2 1 0.0": false, "best 2 1 0": false,
	} {
		s := scorer{in: threeItems(t), improved: func(float64, int64) {}}
		for _, b := range []byte(line + "\n") {
			_, _ = s.Write([]byte{b})
		}
		if slices.Equal(s.best, models.Order{2, 1, 0}) != isOrder || !isOrder && s.best != nil {
			t.Errorf("%q gave %v", line, s.best)
		}
	}
}

func TestAnEndlessLineTakesNoMemory(t *testing.T) {
	t.Parallel()
	s := scorer{in: threeItems(t)}
	piece := bytes.Repeat([]byte("1 "), 500)
	for range 10_000 {
		_, _ = s.Write(piece)
	}
	if held := cap(s.line) + cap(s.end.kept); held > 4*spareBytes {
		t.Errorf("%d bytes are held", held)
	}
}
