// Package cmdline declares flags, and reads a command line and the values in it. Its
// errors say what is wanted.
package cmdline

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/lop/lop/internal/base/textual"
)

func ParseWord[T ~string](text string) (T, error) {
	if text == "" {
		return "", errors.New("the value is empty")
	}
	return T(text), nil
}

// ParseAtLeast parses a decimal integer that is no smaller than least.
func ParseAtLeast(least int) func(string) (int, error) {
	return func(text string) (int, error) {
		n, err := strconv.Atoi(text)
		if errors.Is(err, strconv.ErrRange) {
			return 0, errors.New("the number is out of range")
		}
		if err != nil || n < least {
			return 0, fmt.Errorf("need a whole number, %d or more", least)
		}
		return n, nil
	}
}

// ParseListOf parses values between commas, and sorts them.
func ParseListOf[T cmp.Ordered](parse func(string) (T, error)) func(string) ([]T, error) {
	return func(text string) (values []T, err error) {
		for word := range strings.SplitSeq(strings.TrimSuffix(text, ","), ",") {
			value, err := parse(strings.TrimSpace(word))
			if err != nil {
				return nil, err
			}
			if slices.Contains(values, value) {
				return nil, fmt.Errorf("%v is there twice", value)
			}
			values = append(values, value)
		}
		slices.Sort(values)
		return values, nil
	}
}

func ParseSeed(text string) (uint64, error) {
	seed, err := strconv.ParseUint(text, 10, 64)
	if err != nil {
		return 0, errors.New("need a whole number from 0 to 2^64-1")
	}
	return seed, nil
}

func ParseTimeLimit(text string) (time.Duration, error) {
	if seconds, err := strconv.ParseFloat(text, 64); err == nil {
		text = strconv.FormatFloat(seconds, 'f', -1, 64) + "s"
	}
	limit, err := time.ParseDuration(text)
	if err != nil || limit <= 0 {
		return 0, errors.New("need a time above zero, such as 30, 500ms or 1h30m")
	}
	return limit, nil
}

func ParseWorkLimit(text string) (int64, error) {
	if steps, err := strconv.ParseInt(text, 10, 64); err == nil && steps > 0 {
		return steps, nil
	}
	steps, err := strconv.ParseFloat(text, 64)
	if err == nil && steps >= 1 && steps < math.MaxInt64 && steps == math.Trunc(steps) {
		return int64(steps), nil
	}
	return 0, errors.New("need a whole number of steps from 1 to 9e18, such as 5e9")
}

func ParseGap(text string) (float64, error) {
	number, percent := strings.CutSuffix(text, "%")
	gap, err := strconv.ParseFloat(number, 64)
	if percent {
		gap /= 100
	}
	if err == nil && gap >= 0 && gap < 1 {
		return gap, nil
	}
	return 0, errors.New("need a percentage below 100%, such as 0.5%, or a fraction below 1, such as 0.005")
}

var size = textual.LazyRegexp(`(?i)^(\d+(?:\.\d+)?) ?([kmgt])(i?)b?$`)

// ParseSize parses bytes with a unit: 300MB, 8G or 2GiB.
func ParseSize(text string) (int64, error) {
	m := size().FindStringSubmatch(text)
	if m == nil {
		return 0, errors.New("need a size with its unit, such as 300MB, 8GB or 2GiB")
	}
	number, _ := strconv.ParseFloat(m[1], 64)
	unit := 1000.0
	if m[3] != "" {
		unit = 1024
	}
	bytes := number * math.Pow(unit, float64(1+strings.Index("kmgt", strings.ToLower(m[2]))))
	if bytes < 1 || bytes > 1e18 {
		return 0, errors.New("the size is out of range")
	}
	return int64(bytes), nil
}
