package cli_test

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lop/lop/internal/testkit"
)

// record matches a line, with any line ends that stand in quotes.
var record = regexp.MustCompile(`(?:"[^"]*"|[^"\r\n])+`)

func TestShufflingARealRankingNeverChangesItsOrder(t *testing.T) {
	t.Parallel()
	testkit.Long(t)
	for _, c := range []struct {
		file    string
		headers int // the lines that stay in place
		flags   string
	}{
		{"matches-premier-1819.csv", 1, ""},
		{"matches-england-2021.csv", 1, ""},
		{"matches-nfl.csv", 1, ""},
		{"matches-shootouts.csv", 1, ""},
		{"battles-llmfao.csv", 1, "--from matches --columns left,right,winner"},
		{"battles-food.csv", 1, ""},
		{"battles-arena-hard.jsonl", 0, ""},
		{"ranks-vegetables.csv", 1, ""},
		{"ranks-star-wars.csv", 2, "--from ranks --columns J:O --header 2"},
		{"choices-sweets.csv", 1, ""},
		{"scores-glue-models.csv", 1, "--from scores"},
		{"scores-value.csv", 1, "--from scores --columns D:N"},
		{"scores-us-judges.csv", 1, "--from scores --columns INTG:RTEN"},
	} {
		t.Run(c.file, func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(testkit.Data(t, "published/"+c.file))
			if err != nil {
				t.Fatal(err)
			}
			lines := record.FindAllString(string(text), -1)
			want := orderOfLines(t, lines, c.flags)
			rows := lines[c.headers:]
			rand.New(rand.NewPCG(1, 2)).Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
			if got := orderOfLines(t, lines, c.flags); !slices.Equal(got, want) {
				t.Errorf("got %q, want %q", got, want)
			}
		})
	}
}

// orderOfLines solves under a limit on work alone, so that a busy machine changes nothing.
func orderOfLines(t *testing.T, lines []string, flags string) []string {
	cmd := exec.Command("lop", strings.Fields("solve - --json --work-limit 1e11 "+flags)...)
	cmd.Stdin = strings.NewReader(strings.Join(lines, "\n") + "\n")
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v: %s", err, &stderr)
	}
	var res struct{ Order []string }
	if err := json.Unmarshal(out, &res); err != nil || len(res.Order) == 0 {
		t.Fatalf("no order: %v", err)
	}
	return res.Order
}

func TestARealElectionNamesItsTieAndTheOtherWinner(t *testing.T) {
	t.Parallel()
	out, err := exec.Command("lop", "solve", testkit.Data(t, "published/choices-minneapolis-precincts.xlsx")).Output()
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(string(out), "\n")
	if !strings.HasPrefix(lines[0], "Proved optimal, but first place is tied: ") || lines[1] != "With --unranked last, Betsy Hodges wins." {
		t.Errorf("got\n%s", out)
	}
}
