package cli_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"iter"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/report"
	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/internal/testkit"
)

// shell runs lop on a file, with flags as someone would paste them.
func shell(t *testing.T, command, path, flags string) (stdout []byte, stderr string, status int) {
	t.Helper()
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("skipped: there is no sh")
	}
	var messages strings.Builder
	cmd := exec.Command("sh", "-c", "lop "+command+` "$0" --json `+flags, path)
	cmd.Stderr = &messages
	stdout, _ = cmd.Output()
	return stdout, messages.String(), cmd.ProcessState.ExitCode()
}

var (
	// suggestion matches a run of reading flags with their values.
	suggestion = regexp.MustCompile(`(?: ?--transpose| ?--(?:from|range|sheet|columns|labels|group|where|weight|header|by|lower-better|decimal|unranked) (?:(?:'[^']*'|\\')+|[^\s;)]*[^\s;).,:]))+`)
	// prose matches a flag that is the subject of a sentence instead.
	prose = regexp.MustCompile(`^ ?--[a-z-]+ (chooses|names|is|shows|says|picks|can|takes|needs|lists|keeps|must|does|do|and|or)$`)
)

// pasteSuggestions runs each set of flags that a message suggests, and counts them.
func pasteSuggestions(t *testing.T, path, flags, messages string) (count int) {
	t.Helper()
	for _, pasted := range suggestion.FindAllString(messages, -1) {
		if prose.MatchString(pasted) {
			continue
		}
		count++
		if _, stderr, status := shell(t, "info", path, flags+" "+pasted); status != 0 {
			t.Errorf("it says %s, but with %s it says %s", messages, pasted, stderr)
		}
	}
	return count
}

func TestEveryFlagThatAMessageSuggestsWorks(t *testing.T) {
	t.Parallel()
	testkit.Long(t)
	for name, text := range map[string]string{
		"matrix or edges": "0,1,2\n3,0,4\n5,6,0\n",
		"ragged":          "0,1,2\n3,0\n5,6,0\n",
		"decimal mark":    "a;b;1,234\nb;c;2\nc;a;3\nc;d;1\n",
		"final demand":    "from,A,B,C,Exports,Homes\nOre,0,9,1,4,4\nSteel,2,0,7,3,1\nCars,1,3,0,8,9\n",
		"partial ballots": "a > b\nb > c\n",
		"leaderboard":     "model,math test,code test,chat error,year\nowl,61.5,70.1,55.2,2024\nfox,58.0,72.4,60.3,2023\nelk,66.1,64.9,51.7,2024\n",
		"size line":       "3 4\n1 2\n2 3\n3 1\n1 3\n",
		"adjacency":       "app lib log util\nlib log\nutil app lib log\nlog\n",
		"stars":           "voter,Tea,Mate,Cocoa\nAl,5,3,0\nBo,4,4,2\nCy,0,5,5\nDi,5,2,2\n",
		"results":         "model,task,value\nowl,sums,61.5\nfox,sums,58.5\nowl,code,70.1\nfox,code,62.4\n",
		"mirrored games":  "team,opponent,result\nIda,Jon,W\nJon,Ida,L\nKim,Jon,W\nJon,Kim,L\n",
		"numbered sides":  "left,right,winner\nIda,Jon,1\nJon,Kim,0\nKim,Ida,0.5\n",
		"long form":       "unit,prod,use,period,OBS\nEUR,a,b,2020,1.5\nEUR,b,a,2020,2\nEUR,a,a,2020,4\nEUR,b,b,2020,3\n",
	} {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "file")
			if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
				t.Fatal(err)
			}
			if _, messages, _ := shell(t, "info", path, ""); pasteSuggestions(t, path, "", messages) == 0 {
				t.Errorf("it suggests nothing: %s", messages)
			}
		})
	}
}

// An expectation is a row of a table of users' files. What is blank is not checked.
type expectation struct{ flags, unaided, n, total, optimum, first, names string }

func expectations(t *testing.T, folder string) iter.Seq2[string, expectation] {
	text, err := os.ReadFile(testkit.Data(t, folder, "expected.csv"))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return func(yield func(string, expectation) bool) {
		for _, row := range rows[1:] {
			cell := func(name string) string {
				if column := slices.Index(rows[0], name); column >= 0 {
					return row[column]
				}
				return ""
			}
			flags := strings.NewReplacer(">=", `\>=`, "<=", `\<=`).Replace(cell("flags"))
			if !yield(testkit.Data(t, folder, cell("file")), expectation{flags, cell("unaided"), cell("n"), cell("total"), cell("optimum"), cell("first"), cell("names")}) {
				return
			}
		}
	}
}

// check solves a file with some flags, and says how that departs from what is expected.
func (want expectation) check(t *testing.T, path, flags string) (messages string, fault error) {
	out, messages, status := shell(t, "solve", path, flags+" --work-limit 2e10")
	if want.n == "refused" && status == 2 {
		return messages, nil
	}
	var res lop.Result
	if err := json.Unmarshal(out, &res); err != nil || want.n == "refused" {
		return messages, fmt.Errorf("exit status %d: %s", status, messages)
	}
	near := func(got float64, text string) bool {
		want, err := strconv.ParseFloat(text, 64)
		return text == "" || err == nil && math.Abs(got-want) <= 1e-9*math.Abs(want)
	}
	total := res.Value.Float64() + res.Removed.Float64()
	if !near(float64(res.N), want.n) || !near(total, want.total) || !near(res.Value.Float64(), want.optimum) || want.optimum != "" && res.Status != lop.Optimal {
		return messages, fmt.Errorf("%d items, a total of %v and %s at %v; want %+v", res.N, total, res.Status, res.Value, want)
	}
	if want.first != "" && res.Order[0] != want.first {
		return messages, fmt.Errorf("%q leads, and not %q", res.Order[0], want.first)
	}
	if strings.Count("\n"+messages, "\nRead ") != 1 {
		return messages, fmt.Errorf("no one line says how it was read: %s", messages)
	}
	checkInput(t, path, &res, messages)
	return messages, nil
}

func TestUsersFilesGiveTheirValues(t *testing.T) {
	t.Parallel()
	for _, folder := range []string{"user-files", "published", "reported"} {
		for path, want := range expectations(t, folder) {
			t.Run(filepath.Base(path), func(t *testing.T) {
				t.Parallel()
				if want.optimum == "" {
					want.flags += " --method borda"
				}
				messages, fault := want.check(t, path, want.flags)
				if fault != nil {
					t.Fatal(fault)
				}
				if pasteSuggestions(t, path, strings.TrimSuffix(want.flags, " --method borda"), messages); want.unaided == "no" || folder == "user-files" && strings.HasPrefix(want.flags, "--range") {
					checkUnaided(t, path, want)
				}
			})
		}
	}
}

// checkUnaided wants the same values without the flags, or a message that names flags.
func checkUnaided(t *testing.T, path string, want expectation) {
	flags := ""
	if want.optimum == "" {
		flags = "--method borda"
	}
	messages, fault := want.check(t, path, flags)
	if pasteSuggestions(t, path, "", messages) == 0 && fault != nil {
		t.Errorf("without flags: %v", fault)
	}
	if want.unaided == "" && !strings.Contains(messages, want.flags) {
		t.Errorf("%s is not suggested in %s", want.flags, messages)
	}
}

func TestFilesThatAreEasilyMisreadAreReadRightlyOrAskedAbout(t *testing.T) {
	t.Parallel()
	for _, folder := range []string{"readings/published", "readings/small", "readings/whole"} {
		for path, want := range expectations(t, folder) {
			t.Run(filepath.Base(path), func(t *testing.T) {
				t.Parallel()
				if want.unaided == "doubts" {
					checkDoubted(t, path, want)
					return
				}
				messages, fault := want.check(t, path, want.flags)
				if fault != nil {
					t.Fatal(fault)
				}
				pasteSuggestions(t, path, "", strings.Join(listedReading.FindAllString(messages, -1), "\n"))
				if want.unaided != "" && want.flags != "" {
					checkRightOrOffered(t, path, want)
				}
			})
		}
	}
}

// listedReading matches the flags on a line of a list of readings.
var listedReading = regexp.MustCompile(`(?m)^  --.*?   `)

// checkRightOrOffered wants the same result without the flags. A file marked "asks" may
// instead be refused, and one marked "offers" may also be read otherwise with a notice,
// if one of its other readings gives that result.
func checkRightOrOffered(t *testing.T, path string, want expectation) {
	_, fault := want.check(t, path, "")
	if fault == nil {
		return
	}
	out, messages, status := shell(t, "info", path, "")
	asked := status == 2 && want.unaided != "right"
	noticed := status == 0 && want.unaided == "offers" && listedReading.MatchString(messages)
	if !asked && !noticed {
		t.Fatalf("without flags: %v", fault)
	}
	var info struct {
		OtherReadings []report.OtherReading `json:"other_readings"`
	}
	if err := json.Unmarshal(out, &info); err != nil {
		t.Fatal(err)
	}
	for _, other := range info.OtherReadings {
		if _, fault := want.check(t, path, textual.ShellJoin(other.Flags...)); fault == nil {
			return
		}
	}
	t.Errorf("none of the other readings is right: %s", messages)
}

// checkDoubted wants a question or a notice that names the fault, of a file that no flag reads rightly.
func checkDoubted(t *testing.T, path string, want expectation) {
	_, messages, status := shell(t, "info", path, "")
	doubts := account.ReplaceAllString(strings.ReplaceAll(messages, path, ""), "")
	if status != 0 && status != 2 || !strings.Contains(doubts, want.names) {
		t.Errorf("exit status %d, and no doubt names %q: %s", status, want.names, messages)
	}
	pasteSuggestions(t, path, "", strings.Join(listedReading.FindAllString(messages, -1), "\n"))
}

// account matches the line that says how a file was read.
var account = regexp.MustCompile(`(?m)^Read .*`)
