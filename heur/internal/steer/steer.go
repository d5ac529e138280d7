// Package steer has the options that the dense and the sparse search share.
package steer

import "github.com/lop/lop/models"

// Options are those of heur.NewSearch.
type Options struct {
	Threads  int
	Seed     uint64
	Improved func(order models.Order, loss int64)
}
