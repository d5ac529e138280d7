package format_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

// outline spells an instance out as "A: 0 1 / B: 2 0".
func outline(in *models.Instance) string {
	var rows []string
	for u := range in.N() {
		row := in.Label(u) + ":"
		for _, units := range in.Row(u) {
			row += " " + in.Decimal(units).String()
		}
		rows = append(rows, row)
	}
	return strings.Join(rows, " / ")
}

// A reading is a file, and what it must give: an outline, or a part of an error.
type reading struct {
	text, want string
	opt        format.Options
	notice     string // a part of some notice
	offers     string // the flags of all the readings that the messages list, in order, between " | "
}

// offerLine matches a line of a list of readings, and captures its flags.
var offerLine = regexp.MustCompile(`(?m)^  (--.*?) {3,}\d+ items?; `)

// offered spells out the readings that some messages list, as "--from ranks | --from ratings".
func offered(messages string) string {
	var flags []string
	for _, match := range offerLine.FindAllStringSubmatch(messages, -1) {
		flags = append(flags, match[1])
	}
	return strings.Join(flags, " | ")
}

func checkReadings(t *testing.T, readings ...reading) {
	t.Helper()
	for _, r := range readings {
		var notices string
		r.opt.Notice = func(s string) { notices += s + "\n" }
		in, err := format.Read(strings.NewReader(r.text), "f", r.opt)
		switch {
		case strings.HasPrefix(r.want, "f:"):
			if err == nil || !strings.Contains(err.Error(), r.want) {
				t.Errorf("%.200q: got the error %v, want %q", r.text, err, r.want)
			}
		case err != nil:
			t.Errorf("%.200q: %v", r.text, err)
		case outline(in) != r.want || !strings.Contains(notices, r.notice):
			t.Errorf("%.200q:\ngot  %s\nwant %s\nwith the notices %q, want %q", r.text, outline(in), r.want, notices, r.notice)
		}
		offers := offered(fmt.Sprint(notices, err))
		if offers != r.offers {
			t.Errorf("%.200q:\ngot the offers %q\nwant %q", r.text, offers, r.offers)
		}
	}
}

// alike is files that must all give one outline, and offer no other reading.
func alike(want string, texts ...string) []reading { return alikeOffering(want, "", texts...) }

// alikeOffering is files that must all give one outline, and offer the same other readings.
func alikeOffering(want, offers string, texts ...string) (readings []reading) {
	for _, text := range texts {
		readings = append(readings, reading{text: text, want: want, offers: offers})
	}
	return readings
}

func TestAmbiguousFilesNameBothReadings(t *testing.T) {
	t.Parallel()
	const three = "0 1 2\n3 0 4\n5 6 0\n"
	checkReadings(t,
		reading{text: three, want: "f: which of these readings is meant?", offers: "--from matrix | --from edges"},
		reading{text: "A,B,C\n0,1,2\n3,0,4\n5,6,0\n", want: "f: which of these readings is meant?", offers: "--from matrix | --from edges | --from ratings | --from ranks"},
		reading{text: three, opt: format.Options{From: format.Matrix}, want: "1: 0 1 2 / 2: 3 0 4 / 3: 5 6 0"},
		reading{text: "0 1 2\n1 0 4\n1 0 1\n", opt: format.Options{From: format.Edges}, want: "0: 0 2 / 1: 5 0", offers: "--from edges --header 1"},
		reading{text: "0,1.5,2\n3,0,4\n5,6,0\n", want: "1: 0 1.5 2 / 2: 3 0 4 / 3: 5 6 0", offers: "--from edges"},
		reading{text: ";A;B\nA;0;1,234\nB;5;0\n", want: "f:2: column 3: 1,234 could be 1234 (--decimal point) or 1.234 (--decimal comma)", offers: "--from matrix --decimal point | --from matrix --decimal comma"},
		reading{text: ";A;B\nA;0;1.234\nB;5;0\n", want: "f:2: column 3: 1.234 could be 1.234 (--decimal point) or 1234 (--decimal comma)", offers: "--from matrix --decimal point | --from matrix --decimal comma"},
		reading{text: ";A;B\nA;0;1,234\nB;5;0\n", opt: format.Options{Decimal: format.Comma}, want: "A: 0 1.234 / B: 5 0"},
		reading{text: ";A;B\nA;0;1,234\nB;0.5;0\n", want: "A: 0 1234 / B: 0.5 0"},
		reading{text: ";A;B\nA;0;1,5\nB;0.5;0\n", want: "f:2: column 3: this number has a decimal comma, but the one on line 3"},
	)
}

func zipped(t testing.TB, text io.Reader) string {
	var packed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	if _, err := io.Copy(w, text); err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	return packed.String()
}

func TestGzipIsReadAsItIs(t *testing.T) {
	t.Parallel()
	packed := zipped(t, strings.NewReader("a b 2\nb a 1\nb a 4\na b 1\n"))
	checkReadings(t,
		reading{text: packed, want: "a: 0 3 / b: 5 0"},
		reading{text: packed[:len(packed)-12], want: "f: it is a damaged gzip file"},
	)
}

// endless repeats its text for ever.
type endless string

func (e endless) Read(p []byte) (int, error) {
	return copy(p, strings.Repeat(string(e), max(1, len(p)/len(e)))), nil
}

func TestEndlessInputIsRefused(t *testing.T) {
	t.Parallel()
	for text, want := range map[endless]string{
		"0,":    "the line goes on for over 8 MiB",
		"0":     "f:1: column 1: \"0000",
		"a > b": "the line goes on for over 8 MiB",
		"\n":    "f: ",
	} {
		_, err := format.Read(text, "f", format.Options{})
		wantError(t, err, want)
	}
}

// fuzzFormat checks that anything read in a format is written and read back the same.
func fuzzFormat(f *testing.F, from format.Format, seeds ...string) {
	for _, seed := range seeds {
		f.Add([]byte(seed), false)
	}
	f.Fuzz(func(t *testing.T, data []byte, forced bool) {
		opt := format.Options{MaxItems: 200}
		if forced {
			opt.From, opt.Unranked = from, format.Last
		}
		in, err := format.Read(bytes.NewReader(data), "f", opt)
		if err != nil {
			wantError(t, err, "f:")
			return
		}
		var text strings.Builder
		if err := format.WriteCSV(&text, in); err != nil {
			t.Fatal(err)
		}
		rounded := false
		again, err := format.Read(strings.NewReader(text.String()), "f", format.Options{Notice: func(s string) {
			rounded = rounded || strings.Contains(s, "rounded")
		}})
		if err != nil || outline(again) != outline(in) && !rounded {
			t.Errorf("%q does not read back: %v", text.String(), err)
		}
	})
}

func FuzzMatrix(f *testing.F) {
	fuzzFormat(f, format.Matrix, "T\n;A;B;Total\nA;-;1.234,5;3\nB;(2);NA;1\n", "\"a\",\"b\"\n\"a\",0,1\n\"b\",2,0", "A 0 1 2\nB 3 0 4\nC 5 6 0", ",1,2\n1,0,3\n2,4,0")
}

func FuzzEdges(f *testing.F) {
	fuzzFormat(f, format.Edges, "Title\nloser,winner,n\na,B,1.5\nb,\"x\ny\",2\nNote", "# c\n1 2\n2 3 4 # d\n3 -> 1\n1 1")
}

func FuzzPrefLib(f *testing.F) {
	fuzzFormat(f, format.PrefLib, "# NUMBER ALTERNATIVES: 3\n# ALTERNATIVE NAME 1: a\n2: 1,{2,3}\n1: 3", "2\n1,a\n2,b\n3,3,2\n2,1,2\n1,{2,1}")
}

func FuzzRankings(f *testing.F) {
	fuzzFormat(f, format.Rankings, "Title\n3: A > B = C\n\"x>y\" > a\nB\n")
}
