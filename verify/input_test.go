package verify_test

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/lop/lop/internal/base/memory"
	"github.com/lop/lop/models"
	"github.com/lop/lop/verify"
)

// endless repeats a text, and fails if far more is read than it takes to refuse it.
type endless struct {
	text string
	read int
}

func (e *endless) Read(p []byte) (int, error) {
	if e.read > 8<<20 {
		return 0, errors.New("it reads on")
	}
	for i := range p {
		p[i] = e.text[(e.read+i)%len(e.text)]
	}
	e.read += len(p)
	return len(p), nil
}

// capped checks with a megabyte to spare.
func capped(t *testing.T, r io.Reader) error {
	_, err := verify.Certificate(r, cycle(t).in, verify.Options{MaxMemory: memory.Base + 1<<20})
	return err
}

func upTo(keyword string) string { return byHand[:strings.Index(byHand, keyword)] }

func TestEndlessInputIsRefused(t *testing.T) {
	t.Parallel()
	const tooLong, tooLarge = "over 65536 bytes", "MB of memory"
	for _, c := range [][3]string{ // the head, what is repeated, and the message
		{"", "\x00", tooLong},
		{"", "\n", tooLong},
		{"%", "a ", tooLong},
		{"", "% a\n", "not a VIPR certificate"},
		{"VER 1.0 VAR ", "9", tooLong},
		{"VER 1.0 VAR 2000000000 ", "x1_2 ", "not a new pair"},
		{upTo("OBJ") + "OBJ max 2000000000 ", "0 1 ", "not among 0 to 4"},
		{upTo("CON") + "CON 2000000000 0 ", "a G 0 1 0 1\n", tooLarge},
		{upTo("DER") + "DER 2000000000 ", "s L 0 OBJ { asm } -1\n", tooLarge},
		{upTo("DER") + "DER 2000000000 ", "s L 0 0 { lin 0 } 0\n", tooLarge},
		{upTo("DER") + "DER 1 s L 0 0 { lin 2000000000 ", "0 1 ", "not among 0 to 8"},
		{byHand, " ", tooLong},
		{byHand, "x ", "more follows"},
		{"", gzipped(t, ""), "has no text"},
		{gzipped(t, upTo("CON")+"CON 2000000000 0 "), gzipped(t, strings.Repeat("a G 0 1 0 1\n", 100_000)), tooLarge},
	} {
		err := capped(t, io.MultiReader(strings.NewReader(c[0]), &endless{text: c[1]}))
		_, typed := errors.AsType[*models.MemoryError](err)
		if err == nil || !strings.Contains(err.Error(), c[2]) || typed != (c[2] == tooLarge) {
			t.Errorf("endless %.30q: got %v, want %q", c[1], err, c[2])
		}
	}
}

func TestStepsAreForgottenAfterTheirLastUse(t *testing.T) {
	t.Parallel()
	const steps = 10_000
	chain := func(forget bool) io.Reader {
		s := split(upTo("DER") + "DER 1\ns L 7 OBJ { lin 4 7 2 2 -2 5 1 6 4 } -1\n")
		link := split("s L 7 OBJ { lin 1 0 1 } 0")[0]
		s.shift(len(s)-2, 1, steps)
		for i := range int64(steps) {
			s = append(s, link)
			s.shift(len(s)-1, 7, 8+i)
			if forget {
				s.shift(len(s)-1, 10, 10+i)
			} else {
				s.shift(len(s)-1, 10, -1)
			}
		}
		return strings.NewReader(s.String())
	}
	if err := capped(t, chain(true)); err != nil {
		t.Error(err)
	}
	if _, tooLarge := errors.AsType[*models.MemoryError](capped(t, chain(false))); !tooLarge {
		t.Error("the steps fit even if they are all kept")
	}
}

func TestNoPrefixOfACertificatePasses(t *testing.T) {
	t.Parallel()
	for _, text := range []string{strings.TrimSpace(byHand), gzipped(t, byHand)} {
		for size := range len(text) {
			if _, err := cycle(t).check(text[:size]); err == nil {
				t.Errorf("%q passed", text[:size])
			}
		}
	}
}

func TestUnreadableInputIsNoFlaw(t *testing.T) {
	t.Parallel()
	packed := gzipped(t, byHand)
	for want, r := range map[string]io.Reader{
		"line 1: not a VIPR certificate": strings.NewReader(""),
		`found "\ufeffVER"`:              strings.NewReader("\ufeffVER 1.0"),
		`VIPR version "2.0"`:             strings.NewReader("VER 2.0"),
		"the gzip data is cut short":     strings.NewReader(packed[:len(packed)/2]),
		"invalid checksum":               strings.NewReader(packed[:len(packed)-1] + "\xff"),
		"at once":                        iotest.ErrReader(errors.New("at once")),
		"midway":                         io.MultiReader(strings.NewReader(upTo("range")+"ran"), iotest.ErrReader(errors.New("midway"))),
	} {
		err := capped(t, r)
		if _, flawed := errors.AsType[*verify.Flaw](err); err == nil || flawed || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestInputMayComeAByteAtATime(t *testing.T) {
	t.Parallel()
	for _, text := range []string{byHand, gzipped(t, upTo("RTP")) + gzipped(t, byHand[len(upTo("RTP")):])} {
		if err := capped(t, iotest.DataErrReader(iotest.OneByteReader(strings.NewReader(text)))); err != nil {
			t.Error(err)
		}
	}
}
