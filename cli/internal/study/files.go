package study

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Files replaces each folder among paths by the files under it, in name order
// and without hidden ones or the study's own, and drops repeats. Any other path
// is kept as it is, for the reader to judge.
func Files(paths []string, own func(path string) bool) ([]string, error) {
	var files []string
	for _, path := range paths {
		if info, err := os.Stat(path); err != nil || !info.IsDir() {
			files = append(files, path)
			continue
		}
		inside := filesUnder(path, own)
		if len(inside) == 0 {
			return nil, fmt.Errorf("%s: the folder holds no files", path)
		}
		files = append(files, inside...)
	}
	seen := make(map[string]bool)
	return slices.DeleteFunc(files, func(path string) bool {
		if full, err := filepath.Abs(path); err == nil {
			path = full
		}
		repeat := seen[path]
		seen[path] = true
		return repeat
	}), nil
}

// filesUnder lists a folder that cannot be opened as if it were a file, so that
// it is reported as unreadable and the rest of the study is done.
func filesUnder(folder string, own func(string) bool) (files []string) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return []string{folder}
	}
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		switch {
		case strings.HasPrefix(entry.Name(), "."), own(path):
		case entry.IsDir():
			files = append(files, filesUnder(path, own)...)
		case entry.Type()&^fs.ModeSymlink == 0:
			files = append(files, path)
		}
	}
	return files
}

// names calls each file by its base name, or by its path if another has that name.
func names(files []string) []string {
	names := make([]string, len(files))
	uses := make(map[string]int)
	for _, path := range files {
		uses[filepath.Base(path)]++
	}
	for i, path := range files {
		names[i] = filepath.Base(path)
		if uses[names[i]] > 1 {
			names[i] = filepath.Clean(path)
		}
	}
	return names
}
