package atomicfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func oldFile(t *testing.T, mode os.FileMode) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(path, []byte("old"), mode); err != nil {
		t.Fatal(err)
	}
	return path
}

func requireAlone(t *testing.T, path, content string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != content {
		t.Errorf("the file holds %q (%v), want %q", got, err, content)
	}
	if entries, err := os.ReadDir(filepath.Dir(path)); err != nil || len(entries) != 1 {
		t.Errorf("the folder holds %v (%v), want just the file", entries, err)
	}
}

func writeNew(w io.Writer) error {
	_, err := io.WriteString(w, "new")
	return err
}

func TestAFailedWriteLeavesTheOldContent(t *testing.T) {
	path, failure := oldFile(t, 0o600), errors.New("half way")
	err := Write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, strings.Repeat("x", 1<<20))
		return errors.Join(err, failure)
	})
	if !errors.Is(err, failure) {
		t.Errorf("got %v, want %v", err, failure)
	}
	requireAlone(t, path, "old")
}

func TestWriteKeepsLinksAndPermissions(t *testing.T) {
	path, link := oldFile(t, 0o600), filepath.Join(t.TempDir(), "link")
	if err := os.Symlink(path, link); err != nil {
		t.Skip(err)
	}
	if err := errors.Join(Check(link), Write(link, writeNew)); err != nil {
		t.Fatal(err)
	}
	requireAlone(t, path, "new")
	if info, err := os.Stat(path); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("got %v (%v), want the file to stay private", info, err)
	}
}

func TestCheckForeseesWhatWriteRefuses(t *testing.T) {
	readOnly := oldFile(t, 0o400)
	for _, path := range []string{readOnly, t.TempDir(), filepath.Join(t.TempDir(), "no", "folder")} {
		if Check(path) == nil || Write(path, writeNew) == nil {
			t.Errorf("%s was accepted", path)
		}
	}
	requireAlone(t, readOnly, "old")
}
