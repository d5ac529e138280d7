//go:build cgo && (linux || darwin)

package highs

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestAMissingLibrarySaysHowToGetIt(t *testing.T) {
	_, err := search("", []string{filepath.Join(t.TempDir(), "libhighs.so.1")})
	if !errors.Is(err, ErrNotFound) || !strings.Contains(err.Error(), "make highs") {
		t.Errorf("got %v", err)
	}
}

func TestABrokenLibraryIsNotAMissingOne(t *testing.T) {
	folder := t.TempDir()
	source, other := filepath.Join(folder, "other.c"), filepath.Join(folder, "other.so")
	if err := os.WriteFile(source, []byte("int other(void) { return 0; }\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	if out, err := exec.Command("cc", "-shared", "-fPIC", "-o", other, source).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	absent, half := filepath.Join(folder, "absent.so"), filepath.Join(folder, "half.so")
	if whole, err := os.ReadFile(other); err != nil || os.WriteFile(half, whole[:len(whole)/3], 0o600) != nil {
		t.Fatal("cannot copy the library: ", err)
	}

	for _, c := range []struct {
		named  string
		places []string
		want   string
	}{
		{named: absent, want: "LOP_HIGHS_LIB: " + absent + " is not a working HiGHS library"},
		{named: source, want: "LOP_HIGHS_LIB: " + source + " is not a working HiGHS library"},
		{named: other, want: "it has no function Highs_create"},
		{named: half, want: half + " is not a working HiGHS library"},
		{places: []string{absent, other}, want: other + " is not a working HiGHS library"},
	} {
		_, err := search(c.named, c.places)
		if err == nil || errors.Is(err, ErrNotFound) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}
