package checkpoint

import (
	"os"
	"path/filepath"
	"regexp"
	"time"

	"github.com/lop/lop/internal/base/textual"
)

// A process that is killed leaves a draft, or a piece that no file names. Only its age tells such a
// file from one of a process that is still at work, so each process keeps its own pieces young.
const staleAge, renewalPeriod = 24 * time.Hour, time.Hour

// The patterns are exact, as the folder may hold the user's files too.
var (
	shareName    = textual.LazyRegexp(`^share-\d+-of-\d+$`)
	leftoverName = textual.LazyRegexp(`^(piece-[A-Z2-7]{26,}|\.lop-[A-Z2-7]{26,}\.tmp)$`)
)

// matching lists the folder's files of one kind.
func (f *Folder) matching(pattern *regexp.Regexp) (names []string, err error) {
	files, err := os.ReadDir(f.path)
	for _, file := range files {
		if pattern.MatchString(file.Name()) {
			names = append(names, file.Name())
		}
	}
	return names, err
}

// renewPieces marks the pieces that this process rests on as in use, if that is due.
func (f *Folder) renewPieces() {
	if time.Since(f.renewed) < renewalPeriod {
		return
	}
	f.renewed = time.Now()
	for _, p := range f.own.Pieces {
		_ = os.Chtimes(filepath.Join(f.path, filepath.Base(p.Name)), f.renewed, f.renewed) // Being named protects it too.
	}
}

// sweep removes the stale drafts, and the stale pieces that nothing names. In doubt, it leaves them all.
func (f *Folder) sweep() {
	shares, err := f.matching(shareName())
	if err != nil {
		return
	}
	named := map[string]bool{}
	for _, name := range append(shares, proofName) {
		r, err := readRecord(filepath.Join(f.path, name))
		if err != nil {
			return
		}
		for _, p := range r.Pieces {
			named[p.Name] = true
		}
	}
	leftovers, _ := f.matching(leftoverName())
	for _, name := range leftovers {
		path := filepath.Join(f.path, name)
		info, err := os.Stat(path)
		if err == nil && !named[name] && time.Since(info.ModTime()) > staleAge {
			_ = os.Remove(path) // A later run tries again.
		}
	}
}
