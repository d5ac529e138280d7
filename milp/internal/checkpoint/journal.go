package checkpoint

import (
	"bufio"
	"cmp"
	"crypto/rand"
	"crypto/sha256"
	"encoding/gob"
	"errors"
	"fmt"
	"hash"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/lop/lop/milp/internal/tree"
)

// A journal writes down what the tracers of a certified run hear, in a new piece after each save.
type journal struct {
	mu     sync.Mutex
	folder string
	err    error // After one, the notes have a hole, and nothing more can be saved.

	file    *os.File // nil before a piece's first note
	buffer  *bufio.Writer
	sum     hash.Hash
	encoder *gob.Encoder
	rows    *rowWriter
}

// A tracer is the [tree.Tracer] of a subproblem.
type tracer struct {
	journal *journal
	part    int
	path    []int32 // the branches, as they are stored
	claim   *claim  // the best of its own and its parent's
}

// A claim is a bound for a subproblem. It is only written once something rests on it.
type claim struct {
	path     []int32
	lower    int64
	premises []tree.Premise
	shift    int
	unsaved  bool
}

// Trace gives a subproblem of a part its tracer. The pieces must hold the proof of its bound.
func (f *Folder) Trace(items []int, s tree.Subproblem) tree.Tracer {
	return &tracer{f.journal, items[0], storeArcs(s.Branches), &claim{lower: s.Lower}}
}

func (t *tracer) Bound(lp tree.Relaxation) {
	if lp.Lower() > t.claim.lower {
		premises, shift := lp.Premises()
		t.claim = &claim{t.path, lp.Lower(), premises, shift, true}
	}
}

func (t *tracer) Branch(a tree.Arc) (with, against tree.Tracer) {
	half := func(a tree.Arc) tree.Tracer {
		return &tracer{t.journal, t.part, append(slices.Clip(t.path), a.Tail, a.Head), t.claim}
	}
	return half(a), half(a.Turned())
}

func (t *tracer) Close(lower int64) { t.note(&note{Lower: lower}) }

func (t *tracer) Settle(lower int64) {
	t.note(&note{Lower: lower, Settles: true})
	t.claim = &claim{lower: lower}
}

// Keep writes down the claims that the bounds of some open subproblems rest on, if a folder traces them.
func Keep(open []tree.Subproblem) {
	for _, s := range open {
		if t, traced := s.Tracer.(*tracer); traced {
			t.note(nil)
		}
	}
}

// note writes the tracer's claim, unless that has been done, and then any note about its subproblem.
func (t *tracer) note(n *note) {
	t.journal.mu.Lock()
	defer t.journal.mu.Unlock()
	if c := t.claim; c.unsaved {
		t.journal.write(note{Part: t.part, Branches: c.path, Lower: c.lower}, c)
		c.premises, c.unsaved = nil, false
	}
	if n != nil {
		n.Part, n.Branches = t.part, t.path
		t.journal.write(*n, nil)
	}
}

func (j *journal) write(n note, c *claim) {
	if j.file == nil && j.err == nil {
		j.begin()
	}
	if j.err != nil {
		return
	}
	if c != nil {
		n.Premises = j.rows.store(c.premises, c.shift)
		n.Rows, j.rows.fresh = j.rows.fresh, nil
	}
	j.err = j.encoder.Encode(&n)
}

func (j *journal) begin() {
	j.file, j.err = os.OpenFile(filepath.Join(j.folder, "piece-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if j.err != nil {
		return
	}
	j.sum = sha256.New()
	j.buffer = bufio.NewWriterSize(io.MultiWriter(j.file, j.sum), 1<<20)
	j.encoder = gob.NewEncoder(j.buffer)
	j.rows = newRowWriter()
	_, j.err = j.buffer.WriteString(heading)
}

// finishPiece adds the notes since the last save to the pieces.
func (f *Folder) finishPiece() error {
	j := f.journal
	if j == nil {
		return nil
	}
	if file := j.file; file != nil {
		j.file = nil
		j.err = cmp.Or(j.err, j.buffer.Flush(), file.Sync(), file.Close())
		if j.err != nil {
			_ = os.Remove(file.Name()) // j.err is the one that matters.
		}
		done := piece{Name: filepath.Base(file.Name()), Sum: Digest(j.sum.Sum(nil)), All: !f.IsShard()}
		for _, p := range f.own.Parts {
			for _, s := range p.Given {
				done.Under = append(done.Under, keyOf(p.Items[0], s.Branches))
			}
		}
		f.own.Pieces = append(f.own.Pieces, done)
	}
	if failed, ok := errors.AsType[*fs.PathError](j.err); ok {
		return fmt.Errorf("cannot write %s: %w", failed.Path, failed.Err)
	}
	return j.err
}

// whole reports whether some pieces are as they were written, and notes the first that is not.
func (f *Folder) whole(pieces []piece) bool {
	for _, p := range pieces {
		sum := sha256.New()
		err := f.readPiece(p, func(r io.Reader) error {
			_, err := io.Copy(sum, r)
			return err
		})
		if err != nil || Digest(sum.Sum(nil)) != p.Sum {
			f.reopen(fmt.Errorf("%s is missing or damaged", filepath.Join(f.path, p.Name)))
			return false
		}
	}
	return true
}

func (f *Folder) readPiece(p piece, read func(io.Reader) error) error {
	file, err := os.Open(filepath.Join(f.path, filepath.Base(p.Name)))
	if err != nil {
		return err
	}
	return cmp.Or(read(bufio.NewReaderSize(file, 1<<20)), file.Close())
}
