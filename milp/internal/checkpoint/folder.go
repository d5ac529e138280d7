package checkpoint

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/lop/lop/internal/base/atomicfile"
	"github.com/lop/lop/milp/internal/tree"
	"github.com/lop/lop/models"
)

const proofName, orderName = "lop-proof", "lop-order"

// A Proof is how far a solver has come.
type Proof struct {
	// Order is optimal outside the parts, each of which is a stretch of it.
	Order models.Order
	// Floor is a loss that no order goes below.
	Floor int64
	Parts []Part
}

// A Part is some items whose best order is not yet proved.
type Part struct {
	Items []int
	Lower int64
	// Open are the subproblems for this process, and Elsewhere those of other shards.
	Open, Elsewhere []tree.Subproblem
	// Start may be nil.
	Start    *tree.Start
	Forecast *tree.Forecast
}

// A Shard is one of so many shares, from 1. The zero Shard is the whole.
type Shard struct{ Number, Of int }

// A Folder is one process's view of a checkpoint.
type Folder struct {
	// Notices tell of the files that were not trusted.
	Notices []string

	path  string
	shard Shard
	// own is the next record to be written. It has the runs and the pieces that this process goes on from.
	own        record
	run        string // this process's name among those
	workBefore int64
	base       *record   // the whole proof, until it is loaded
	distrusted bool      // whether that has a damaged piece
	gathered   []string  // the shares to remove, once proof has what they hold
	journal    *journal  // nil unless it is certified
	renewed    time.Time // when the pieces were last marked as in use
	swept      bool
}

// Open reads the proof in a folder, or prepares the folder for one. It refuses the proof of another
// subject, and one that has no pieces if it is to be certified.
func Open(path string, subject Digest, certified bool, shard Shard) (*Folder, error) {
	f := &Folder{path: path, shard: shard, run: rand.Text()}
	base, err := f.read(proofName)
	switch {
	case err != nil:
		return nil, err
	case base == nil && shard.Of > 0:
		return nil, fmt.Errorf("%s holds no proof to share: a run without a shard begins one, and mends one that is damaged", path)
	case base != nil && base.Subject != subject:
		return nil, fmt.Errorf("%s holds the proof of another instance, or of other constraints", path)
	case base != nil && certified && !base.Certified:
		return nil, fmt.Errorf("the proof in %s was begun without a certificate, and cannot give one: begin anew in another folder", path)
	}
	f.base = base
	f.own = record{Subject: subject, Certified: certified || base != nil && base.Certified, Runs: map[string]int64{}}
	if f.own.Certified {
		f.journal = &journal{folder: path}
	}
	if err := os.MkdirAll(path, 0o777); err != nil {
		return nil, err
	}
	return f, atomicfile.Check(filepath.Join(path, f.fileName()))
}

// Certified reports whether the folder keeps the pieces of a certificate.
func (f *Folder) Certified() bool { return f.own.Certified }

// Begun reports whether there is a proof to load.
func (f *Folder) Begun() bool { return f.base != nil }

// IsShard reports whether this process has only a share.
func (f *Folder) IsShard() bool { return f.shard.Of > 0 }

// WorkBefore is that of the other runs, once the proof is loaded.
func (f *Folder) WorkBefore() int64 { return f.workBefore }

func (f *Folder) fileName() string {
	if f.IsShard() {
		return fmt.Sprintf("share-%d-of-%d", f.shard.Number, f.shard.Of)
	}
	return proofName
}

// read gives nil for a file that is missing, or that is damaged, which it notes.
func (f *Folder) read(name string) (*record, error) {
	r, err := readRecord(filepath.Join(f.path, name))
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case errors.Is(err, errDamaged) && name == orderName:
		return nil, nil // It is only a hint.
	case errors.Is(err, errDamaged):
		f.reopen(err)
		return nil, nil
	}
	return r, err
}

func (f *Folder) reopen(cause error) {
	f.Notices = append(f.Notices, fmt.Sprintf("%v, so its subproblems are open again", cause))
}

// fits reports whether a record is about the same margins as this process.
func (f *Folder) fits(r *record, n int) bool {
	return r != nil && r.Subject == f.own.Subject && r.Margins == f.own.Margins && models.Order(r.Order).Check(n) == nil
}

// Load gives the proof for some margins, with what the shards have done, or nil if it must
// begin anew. Its parts' subproblems are those that may hold an order better than all of the orders.
func (f *Folder) Load(m *models.Margins) (proof *Proof, orders []models.Order, err error) {
	n := m.N()
	f.own.Margins = digestOf(m)
	orders = f.BetterOrders(n)
	base := f.base
	f.base = nil
	if base != nil && !f.fits(base, n) {
		f.reopen(fmt.Errorf("%s is about other reductions of this graph", filepath.Join(f.path, proofName)))
		base = nil
	}
	if base != nil && !f.IsShard() && !f.whole(base.Pieces) {
		orders, base = append(orders, base.Order), nil
		f.distrusted = true
	}
	if base == nil && f.IsShard() {
		return nil, nil, fmt.Errorf("%s holds no proof to share: a run without a shard begins it anew", f.path)
	}
	if base == nil {
		return nil, orders, nil
	}

	list := newList(base)
	shares := []string{f.fileName()}
	if !f.IsShard() {
		f.own.Pieces = base.Pieces
		maps.Copy(f.own.Runs, base.Runs)
		if shares, err = f.matching(shareName()); err != nil {
			return nil, nil, err
		}
		f.gathered = shares
	}
	for _, name := range shares {
		share, err := f.read(name)
		if err != nil {
			return nil, nil, err
		}
		if f.fits(share, n) && share.Certified == base.Certified && f.whole(share.Pieces) {
			orders = append(orders, share.Order)
			f.own.Pieces = append(f.own.Pieces, list.apply(share)...)
			addRuns(f.own.Runs, share.Runs)
		}
	}
	f.workBefore = totalWork(addRuns(addRuns(map[string]int64{}, base.Runs), f.own.Runs))
	proof = &Proof{Order: base.Order, Floor: base.Floor}
	proof.Parts, f.own.Parts = list.deal(f.shard)
	return proof, orders, nil
}

// addRuns takes more runs in among some, and returns those.
func addRuns(runs, more map[string]int64) map[string]int64 {
	for name, work := range more {
		runs[name] = max(runs[name], work)
	}
	return runs
}

func totalWork(runs map[string]int64) (total int64) {
	for _, work := range runs {
		total += work
	}
	return total
}

// BetterOrders gives any order of n items that a shard has left for the others.
func (f *Folder) BetterOrders(n int) []models.Order {
	r, _ := f.read(orderName)
	if !f.fits(r, n) {
		return nil
	}
	return []models.Order{r.Order}
}

// Announce leaves an order for the other shards.
func (f *Folder) Announce(order models.Order) error {
	return writeRecord(filepath.Join(f.path, orderName), &record{Subject: f.own.Subject, Margins: f.own.Margins, Order: order})
}

// Save writes a proof, which this process has given so much work. After an error the folder
// holds what it held before.
func (f *Folder) Save(proof *Proof, work int64) error {
	if err := f.finishPiece(); err != nil {
		return err
	}
	f.renewPieces()
	f.own.Runs[f.run] = work
	r := f.own
	r.Order, r.Floor = proof.Order, proof.Floor
	if f.IsShard() {
		r.Parts = shareOf(proof, f.own.Parts)
		return writeRecord(filepath.Join(f.path, f.fileName()), &r)
	}
	if f.isOvertaken(len(proof.Parts) == 0) {
		return nil
	}
	r.Parts = nil
	for _, p := range proof.Parts {
		open := storeSubproblems(p.Open)
		slices.SortStableFunc(open, func(a, b storedSubproblem) int { return cmp.Compare(a.Lower, b.Lower) })
		r.Parts = append(r.Parts, storedPart{Items: p.Items, Lower: p.Lower, Open: open, Start: storeStart(p.Start), Forecast: storeForecast(p.Forecast)})
	}
	if err := writeRecord(filepath.Join(f.path, proofName), &r); err != nil {
		return err
	}
	for _, name := range f.gathered {
		_ = os.Remove(filepath.Join(f.path, name)) // One that stays names subproblems that are gone.
	}
	f.gathered = nil
	if !f.swept {
		f.swept = true
		f.sweep()
	}
	return nil
}

// isOvertaken reports whether another run at the same time has saved more than this one has.
func (f *Folder) isOvertaken(done bool) bool {
	other, err := readRecord(filepath.Join(f.path, proofName))
	if done || err != nil || f.distrusted || other.Margins != f.own.Margins || other.Runs[f.run] > 0 {
		return false
	}
	return len(other.Parts) == 0 || totalWork(other.Runs) > totalWork(f.own.Runs)
}
