package verify_test

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
)

// A sheet is the words of a certificate, by line.
type sheet [][]string

func split(text string) (s sheet) {
	for line := range strings.Lines(text) {
		s = append(s, strings.Fields(line))
	}
	return s
}

func (s sheet) String() string {
	var text strings.Builder
	for _, line := range s {
		text.WriteString(strings.Join(line, " "))
		text.WriteByte('\n')
	}
	return text.String()
}

// clone shares the lines, so an edit must replace the one that it changes.
func (s sheet) clone() sheet { return slices.Clone(s) }

func (s sheet) find(keyword string) int {
	return slices.IndexFunc(s, func(line []string) bool { return len(line) > 0 && line[0] == keyword })
}

func (s sheet) replace(at, from, to int, words ...string) {
	s[at] = slices.Concat(s[at][:from], words, s[at][to:])
}

// shift adds to a word, if it is an integer.
func (s sheet) shift(at, word int, by int64) {
	if x, err := strconv.ParseInt(s[at][word], 10, 64); err == nil {
		s.replace(at, word, word+1, strconv.FormatInt(x+by, 10))
	}
}

// tighten makes a row or a step say more.
func (s sheet) tighten(at int, by int64) {
	if s[at][1] == "L" {
		by = -by
	}
	s.shift(at, 2, by)
}

// lower claims a smaller bound, and tightens the last step and some other lines to back it.
func (s sheet) lower(rng *rand.Rand) {
	by, first := 1+rng.Int64N(2), s.find("DER")+1
	s.shift(s.find("RTP"), 3, -by)
	s.tighten(len(s)-1, by)
	from, skipped := first+rng.IntN(len(s)-first), rng.Float64()*float64(rng.IntN(2))
	for at := from; at < len(s)-1; at++ {
		if rng.Float64() >= skipped {
			s.tighten(at, by)
		}
	}
	switch rng.IntN(3) {
	case 0:
		s.replace(from, slices.Index(s[from], "{")+1, slices.Index(s[from], "}"), "asm")
	case 1:
		s.tighten(s.find("RTP")-1-rng.IntN(min(8, s.find("RTP")-s.find("CON")-1)), by)
	}
}

var strayWords = []string{"0", "1", "-1", "2", "1/2", "-1/2", "L", "E", "G", "OBJ", "asm", "lin", "rnd", "uns", "{", "}", most, "-" + most, "4294967296"}

// alter makes one change, half of the time among the last few lines, which are the steps.
func (s sheet) alter(rng *rand.Rand) sheet {
	pick := func() int { return len(s) - 1 - rng.IntN([]int{len(s), min(len(s), 12)}[rng.IntN(2)]) }
	at, other := pick(), pick()
	if len(s[at]) == 0 || len(s[other]) == 0 {
		return s
	}
	word := rng.IntN(len(s[at]))
	switch rng.IntN(9) {
	case 0, 1:
		s.shift(at, word, rng.Int64N(5)-2)
	case 2:
		s.replace(at, word, word+1, strings.TrimPrefix("-"+s[at][word], "--"))
	case 3:
		s.replace(at, word, word+1, strayWords[rng.IntN(len(strayWords))])
	case 4:
		s.replace(at, word, word+1, s[other][rng.IntN(len(s[other]))])
	case 5:
		s.replace(at, word, word+1)
	case 6:
		s[at], s[other] = s[other], s[at]
	case 7:
		s[at] = s[other]
	default:
		return slices.Delete(s, at, at+1)
	}
	return s
}

// forgeries are copies of a certificate, each with a few random changes.
func forgeries(text string, seed uint64, count int) (all []string) {
	s, rng := split(text), rand.New(rand.NewPCG(seed, 0))
	for range count {
		forged, changes := s.clone(), 1+rng.IntN(3)
		if rng.IntN(2) == 0 {
			forged.lower(rng)
			changes--
		}
		for range changes {
			forged = forged.alter(rng)
		}
		all = append(all, forged.String())
	}
	return all
}

// forge checks some forgeries of a certificate, and counts those that pass, all truthfully.
func (p problem) forge(t rapid.TB, text string, seed uint64, count int) (passed int) {
	optimum := testkit.Optimum(p.in, p.constraints...)
	for _, text := range forgeries(text, seed, count) {
		if res, err := p.check(text); err == nil {
			p.wantTruth(t, res, optimum, text)
			passed++
		}
	}
	return passed
}

func TestNoForgeryThatPassesClaimsAnythingFalse(t *testing.T) {
	t.Parallel()
	passed := 0
	testkit.Check(t, func(t *rapid.T) {
		p := drawProblem(t)
		passed += p.forge(t, p.certify(t), rapid.Uint64().Draw(t, "seed"), 60)
	})
	if passed == 0 {
		t.Error("no forgery passed, so none was held against the truth")
	}
}

func TestNoForgeryOfBranchesOrCutsClaimsAnythingFalse(t *testing.T) {
	t.Parallel()
	passed := cycle(t).forge(t, byHand, 1, 4000)
	for _, p := range hardProblems(t) {
		passed += p.forge(t, p.certify(t), 1, 300)
	}
	if passed == 0 {
		t.Error("no forgery passed, so none was held against the truth")
	}
}

func FuzzCertificate(f *testing.F) {
	p := cycle(f)
	for _, seed := range []string{byHand, gzipped(f, byHand), p.certify(f)} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if res, err := p.check(text); err == nil {
			p.wantTruth(t, res, 7, text)
		}
	})
}
