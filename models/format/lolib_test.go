package format_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

func written(t rapid.TB, in *models.Instance) string {
	t.Helper()
	var text strings.Builder
	if err := format.WriteLOLIB(&text, in); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// reread is text as it is written after reading, and the notices on the way.
func reread(t rapid.TB, text string) (clean, notices string) {
	t.Helper()
	in, err := format.Read(strings.NewReader(text), "f", format.Options{Notice: func(s string) { notices += s }})
	if err != nil {
		t.Fatalf("%.200q: %v", text, err)
	}
	return written(t, in), notices
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if _, ok := errors.AsType[*format.Error](err); !ok || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want a *format.Error with %q", err, want)
	}
}

func TestLayoutDoesNotChangeTheInstance(t *testing.T) {
	t.Parallel()
	const want = "2\n0 10\n293 0\n"
	for _, text := range []string{
		"2 0 10 293 0", "2\n0\n10\n293\n0", "2\n0\n10 293 0", "\n\n 2\r\n\t7 010\r\n0293 0000\r\n\x1a", "2\r0 10\r293 0\r",
		"ITALY T65\n2\n0 10\n293 0", "1975 table\n2 0 10 293 0", "1970 1975 1980 mean\n2\n0 10\n293 0",
		"Title\n\n# note 2\n2\n0 10 293 0", "1975\n2\n0 10\n293 0", "1970 1975\n2\n0 10\n293 0",
		"2.0\n1e99 +1e1\n293.000 0.123456789",
	} {
		if got, _ := reread(t, text); got != want {
			t.Errorf("%q was read as %q", text, got)
		}
	}
}

func TestEncodingDoesNotChangeTheInstance(t *testing.T) {
	t.Parallel()
	const want = "2\n0 1\n2 0\n"
	for _, e := range []encoding.Encoding{
		unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		for _, title := range []string{"", "Österreich\r\n"} {
			text, err := e.NewEncoder().String(title + want)
			if err != nil {
				t.Fatal(err)
			}
			if got, _ := reread(t, text); got != want {
				t.Errorf("%q was read as %q", text, got)
			}
		}
	}
}

func TestNoItemsOneItemAndZerosAreInstances(t *testing.T) {
	t.Parallel()
	for _, text := range []string{"0\n", "1\n0\n", "2\n0 0\n0 0\n"} {
		if got, _ := reread(t, text); got != text {
			t.Errorf("%q was read as %q", text, got)
		}
	}
}

func TestAnyInstanceReadsBackHoweverItIsWrapped(t *testing.T) {
	t.Parallel()
	blank := rapid.SampledFrom([]string{" ", " ", " ", "   ", "\t", "\n", "\r\n", "\r"})
	testkit.Check(t, func(t *rapid.T) {
		want := written(t, testkit.DrawAny(t, 0, 12))
		var text strings.Builder
		for word := range strings.FieldsSeq(want) {
			text.WriteString(word + blank.Draw(t, "blank"))
		}
		in, err := format.Read(strings.NewReader(text.String()), "f", format.Options{})
		if err != nil && strings.Contains(offered(err.Error()), "--from lolib") { // it is a tiny edge list too
			in, err = format.Read(strings.NewReader(text.String()), "f", format.Options{From: format.LOLIB})
		}
		if err != nil || written(t, in) != want {
			t.Fatalf("%q was misread (error: %v)", text.String(), err)
		}
	})
}

func TestALargeFileStreamsInPiecesOfAnySize(t *testing.T) {
	t.Parallel()
	want := written(t, generated(t, 300))
	for _, pieces := range []func(io.Reader) io.Reader{iotest.OneByteReader, iotest.HalfReader, iotest.DataErrReader} {
		in, err := format.Read(pieces(strings.NewReader("1975\n"+want)), "f", format.Options{})
		if err != nil || written(t, in) != want {
			t.Errorf("it was misread (error: %v)", err)
		}
	}
	broken := io.MultiReader(strings.NewReader(want[:len(want)-1]), iotest.ErrReader(io.ErrUnexpectedEOF))
	_, err := format.Read(broken, "f", format.Options{})
	wantError(t, err, "f: unexpected EOF")
}

func TestBadInputIsRefusedWithItsPlaceAndCause(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ text, want string }{
		{" \n", "f: the file is empty"},
		{"words\nalone\n", `f: the file begins with "words" and is in no known format`},
		{"3\n0 1 2\n3 0\n\n", "f:3: the file ends after 5 of the 3×3 numbers that line 1 announces"},
		{"3\n0\n", "f:2: the file ends after 1 of"},
		{"2\n0 1\n2 0 7", `f:3: column 3: "7" is surplus`},
		{"T\r\n3\r\n0 1 2\r\n3 0 1.2.3\r\n5 6 0", `f:4: column 3: "1.2.3" is not a number`},
		{"3\r0 1 2\r3 0 4 5 x 0        ", `f:3: column 5: "x" is not a number`},
		{"2 0 one 2 0", `f:1: column 3: "one" is not a number`},
		{"2\nNaN 1 2 0", `f:2: column 1: "NaN" is not a number`},
		{"2\n0 \x1b[1m 2 0", `"\x1b[1m" is not a number`},
		{"-3\n", `f:1: column 1: the number of items, "-3", is negative`},
		{"2.5\n", "is not a whole number"},
		{"1e30\n", `"1e30", is too large`},
		{"50000\n", "over the limit of 20000 and would need 40 GB of memory: --max-items"},
		{"2\n0 9223372036854775808 0 0", `f:2: column 2: "9223372036854775808" is too large`},
		{"2\n0 3e18\n-1e17 0", "f:3: column 1: weights would overflow: by row 2, column 1"},
		{"3\n0 2305843009213693950 0\n0 0 0 2 0 0        ", "f:3: column 4: weights would overflow: by row 3, column 1"},
		{"2\n0 " + strings.Repeat("1", 1e5), "f:2: column 2: \"" + strings.Repeat("1", 40) + "…\" goes on"},
	} {
		_, err := format.Read(strings.NewReader(c.text), "f", format.Options{})
		wantError(t, err, c.want)
	}
}

func TestAnAbsentFileIsAnErrorThatCallersCanTell(t *testing.T) {
	t.Parallel()
	_, err := format.ReadFile(filepath.Join(t.TempDir(), "absent"), format.Options{})
	wantError(t, err, "absent: ")
	if !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("%v is not fs.ErrNotExist", err)
	}
}

func TestMemoryFollowsWhatAFileHoldsNotWhatItClaims(t *testing.T) {
	const n, slack = 1000, 1 << 20
	for _, c := range []struct {
		text  string
		valid bool
		most  uint64
	}{
		{"20000\n1 2 3", false, slack},
		{"1000000000\n" + strings.Repeat("1\n", 40000), false, 2 * slack},
		{written(t, generated(t, n)), true, 8*n*n + 2*slack},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := format.Read(strings.NewReader(c.text), "f", format.Options{MaxItems: 1e9})
		runtime.ReadMemStats(&after)
		if used := after.TotalAlloc - before.TotalAlloc; used > c.most || (err == nil) != c.valid {
			t.Errorf("%.12q took %d bytes, of %d allowed (error: %v)", c.text, used, c.most, err)
		}
	}
}

func TestPublicFilesAgreeWithAPlainReading(t *testing.T) {
	t.Parallel()
	root := testkit.Data(t)
	for _, pattern := range []string{"lolib/*/*", "exiobase/*", "user-files/*.lop"} {
		paths, _ := filepath.Glob(filepath.Join(root, pattern))
		if len(paths) == 0 {
			t.Errorf("no file matches %s", pattern)
		}
		for _, path := range paths {
			in, err := format.ReadFile(path, format.Options{})
			if err != nil {
				t.Fatal(err)
			}
			if in.Name() != filepath.Base(path) || !agreesWithItsEnd(t, in, path) {
				t.Errorf("%s was misread", path)
			}
		}
	}
}

// agreesWithItsEnd compares an instance with the last n²+1 words of a file.
func agreesWithItsEnd(t *testing.T, in *models.Instance, path string) bool {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	n, words := in.N(), strings.Fields(string(data))
	for i, word := range words[len(words)-n*n:] {
		if w, err := strconv.ParseInt(word, 10, 64); err != nil || i/n != i%n && w != in.Weight(i/n, i%n) {
			return false
		}
	}
	return words[len(words)-n*n-1] == strconv.Itoa(n)
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{
		"0", "T 1\n2\n0 1.5\n-2e3 0", "1975\r2\r0 1\r2 0", "\xff\xfe1\x00 \x000\x00",
		"3 0 1234567 12345678 007 0 1 0.333333333333333333333 1e-30 0",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		in, err := format.Read(bytes.NewReader(data), "f", format.Options{})
		if err != nil {
			wantError(t, err, "f:")
			return
		}
		// One number a line never takes the scanner's short cut.
		want := written(t, in)
		for _, text := range []string{want, strings.ReplaceAll(want, " ", "\n")} {
			if got, notices := reread(t, text); got != want && notices == "" {
				t.Errorf("%q was read as %q", text, got)
			}
		}
	})
}

func generated(t testing.TB, n int) *models.Instance {
	t.Helper()
	in, err := models.Generate(models.IO, n, 1)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func BenchmarkRead(b *testing.B) {
	for _, n := range []int{1000, 10000} {
		b.Run(fmt.Sprint("n=", n), func(b *testing.B) {
			text := written(b, generated(b, n))
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				if _, err := format.Read(strings.NewReader(text), "f", format.Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkWriteLOLIB(b *testing.B) {
	in := generated(b, 1000)
	for b.Loop() {
		if err := format.WriteLOLIB(io.Discard, in); err != nil {
			b.Fatal(err)
		}
	}
}
