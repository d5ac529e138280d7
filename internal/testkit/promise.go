package testkit

import (
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// Update is the flag that has tests rewrite what they compare against.
var Update = flag.Bool("update", false, "record new promises, and rewrite the guides' output")

// Promise compares what the project offers with the lines of a file in api/. A
// line that is gone is a break, and -update never removes one. A new line needs
// -update, so that each addition is a decision.
func Promise(t *testing.T, file string, offered []string) {
	t.Helper()
	path := filepath.Join(checkout, "api", file)
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	promised := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	for _, line := range promised {
		if !slices.Contains(offered, line) {
			t.Errorf("api/%s promises what is gone: %s", file, line)
		}
	}
	for _, line := range offered {
		if !slices.Contains(promised, line) && !*Update {
			t.Errorf("api/%s lacks this, which -update would promise: %s", file, line)
		}
	}
	if *Update {
		all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(promised, offered))))
		if err := os.WriteFile(path, []byte(strings.Join(all, "\n")+"\n"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}
