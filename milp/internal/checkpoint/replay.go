package checkpoint

import (
	"encoding/gob"
	"errors"
	"fmt"
	"io"

	"github.com/lop/lop/milp/internal/proof"
)

// Replay tells the first case of each part, which is named by its first item, all that the pieces
// hold about it. The proof must have been saved since its last step.
func (f *Folder) Replay(roots map[int]*proof.Case) error {
	for _, p := range f.own.Pieces {
		if err := f.readPiece(p, func(r io.Reader) error { return replay(r, p, roots) }); err != nil {
			return fmt.Errorf("%s in %s: %w", p.Name, f.path, err)
		}
	}
	return nil
}

func replay(r io.Reader, p piece, roots map[int]*proof.Case) error {
	if _, err := io.CopyN(io.Discard, r, int64(len(heading))); err != nil {
		return err
	}
	under := map[uint64]bool{}
	for _, key := range p.Under {
		under[key] = true
	}
	var rows rowList
	for decoder := gob.NewDecoder(r); ; {
		var n note
		if err := decoder.Decode(&n); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		rows.add(n.Rows)
		counts := p.All || len(n.Branches) == 0 // A bound of the root holds in any tree.
		for key := range keys(n.Part, n.Branches) {
			counts = counts || under[key]
		}
		if !counts || roots[n.Part] == nil {
			continue
		}
		if n.Settles {
			roots[n.Part].Settle(n.Lower)
			continue
		}
		at, err := roots[n.Part].Below(loadArcs(n.Branches))
		switch {
		case err != nil:
			return err
		case at == nil:
		case n.Premises != nil:
			at.Claim(n.Lower, rows.load(n.Premises), n.Premises.Shift)
		default:
			at.Close(n.Lower)
		}
	}
}
