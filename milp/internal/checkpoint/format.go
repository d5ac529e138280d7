// Package checkpoint keeps a proof in a folder, so that it can be resumed, and shared among processes.
//
// The folder holds:
//
//	lop-proof     the best order, and the subproblems that are open
//	share-I-of-N  what has become of those that one shard was given
//	lop-order     the best order that a shard has found
//	piece-*       the reasons for the bounds, if a certificate is wanted
//
// Nothing is locked. The first three kinds are replaced in one step, and each is true on its own: it says
// that an order which is better than its own lies in one of its subproblems. So a process that dies, or
// that runs twice, can lose work but cannot make a proof false. A piece is never changed once it is named in one of them.
package checkpoint

import (
	"bytes"
	"crypto/sha256"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/lop/lop/internal/base/atomicfile"
)

// A file is a line that names the format, a value in Go's gob encoding, and the SHA-256 of both.
// The types in this file are version 1 of the format. They may gain fields, but never change one.
const (
	signature = "lop checkpoint "
	heading   = signature + "1\n"
)

// A Digest is a SHA-256.
type Digest = [sha256.Size]byte

// A record is the content of a file other than a piece.
type record struct {
	// Subject identifies the instance and its constraints, and Margins what the solver was given of them.
	Subject, Margins Digest
	Certified        bool
	// Order is optimal outside the parts, each of which is a stretch of it.
	Order []int
	Floor int64
	Parts []storedPart
	// Runs has the work of each process that had a hand in it.
	Runs   map[string]int64
	Pieces []piece
}

type storedPart struct {
	Items    []int
	Lower    int64
	Open     []storedSubproblem
	Start    *storedStart
	Forecast *storedForecast
	// Given, in a share, are the subproblems that the open ones come from.
	Given []storedSubproblem
}

type storedSubproblem struct {
	Branches []int32 // a tail and a head for each
	Lower    int64
}

type storedStart struct {
	Centre             []float32
	Premises           storedPremises
	Rows               []storedRow
	Progress           []float64
	CutRounds          int
	Thorough, Finished bool
	Costs              []float32
}

type storedForecast struct {
	Span, Work int64
	Visits     []int64
	Splits     []int32
}

// storedPremises are the multiples of some triangles, and then those of some rows.
type storedPremises struct {
	Shift     int
	Triangles []int32 // three items for each
	Rows      []int32 // places in the file's list of rows
	Times     []int64
}

type storedRow struct {
	Ends    []int32 // a tail and a head for each term
	Weights []int64
	Need    int64
	From    *storedPremises
}

// A piece names a file of notes.
type piece struct {
	Name string
	Sum  Digest
	// Under, unless All is set, has the keys of the subproblems for which its notes count.
	All   bool
	Under []uint64
}

// A note is one value in a piece. It is about the orders of a part that agree with some branches.
type note struct {
	Part     int // its first item
	Branches []int32
	Lower    int64
	// Premises prove the bound. Without them the note closes the subproblem, by what was noted before.
	Premises *storedPremises
	// Settles says that the part's tree is given up at this bound, and that a new one may follow.
	Settles bool
	// Rows are added to the piece's list first.
	Rows []storedRow
}

var (
	errDamaged = errors.New("is damaged")
	errLater   = errors.New("was written by a later release of lop")
)

func writeRecord(path string, r *record) error {
	return atomicfile.Write(path, func(w io.Writer) error {
		sum := sha256.New()
		both := io.MultiWriter(w, sum)
		if _, err := io.WriteString(both, heading); err != nil {
			return err
		}
		if err := gob.NewEncoder(both).Encode(r); err != nil {
			return err
		}
		_, err := w.Write(sum.Sum(nil))
		return err
	})
}

func readRecord(path string) (*record, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	end := max(len(data)-sha256.Size, 0)
	sum := sha256.Sum256(data[:end])
	if !bytes.Equal(sum[:], data[end:]) || !bytes.HasPrefix(data, []byte(signature)) {
		return nil, fmt.Errorf("%s %w", path, errDamaged)
	}
	body, known := bytes.CutPrefix(data[:end], []byte(heading))
	if !known {
		return nil, fmt.Errorf("%s %w", path, errLater)
	}
	r := new(record)
	if err := gob.NewDecoder(bytes.NewReader(body)).Decode(r); err != nil {
		return nil, fmt.Errorf("%s %w", path, errDamaged)
	}
	return r, nil
}
