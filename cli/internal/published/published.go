// Package published knows the best published values of the standard instances.
// It is for reports alone: no solver may import it.
//
// The instances circulate under various names, both raw and with the smaller
// weight of each pair taken off both. So they are known by their margins, which
// all the forms share.
package published

import (
	"bufio"
	"crypto/sha256"
	_ "embed"
	"encoding/hex"
	"fmt"
	"strconv"
	"strings"

	"github.com/lop/lop/models"
)

//go:embed values.txt
var table string

var citations = map[string]string{
	"lugo2022":    "Lugo, Segura and Miranda (2022), A diversity-aware memetic algorithm for the linear ordering problem, supplement",
	"fagiolo2026": "Fagiolo et al. (2026), Linear Ordering Problem: Time for a Change",
}

// A Value is what has been published about an instance.
type Value struct {
	Value   models.Decimal // on the weights of the instance looked up
	Optimal bool
	Name    string // the instance's usual one
	Source  string
}

// Lookup finds an instance's published value. Only one of a published size, which
// is small, takes O(n²).
func Lookup(in *models.Instance) (Value, bool) {
	if !hasSize(in.N()) {
		return Value{}, false // no need to hash it
	}
	_, line, found := strings.Cut(table, "\n"+fingerprint(in.Margins())+" ")
	var (
		n            int
		normal       int64
		sign, source string
		v            Value
	)
	if _, err := fmt.Sscan(line, &n, &normal, &sign, &source, &v.Name); !found || err != nil || n != in.N() {
		return Value{}, false
	}
	smaller := in.Ceiling() - in.Margins().Total() // the sum of each pair's smaller weight
	v.Value = in.Decimal(normal + smaller)
	v.Optimal = sign == "="
	v.Source = citations[source]
	return v, true
}

// hasSize reports whether some published instance has n items.
func hasSize(n int) bool {
	size := strconv.Itoa(n) + " "
	for line := range strings.Lines(table) {
		_, rest, _ := strings.Cut(line, " ")
		if strings.HasPrefix(rest, size) {
			return true
		}
	}
	return false
}

// fingerprint is the first 16 hex digits of the SHA-256 of n and the margins above
// the diagonal, row by row, in decimal and joined by spaces.
func fingerprint(m *models.Margins) string {
	hash := sha256.New()
	text := bufio.NewWriter(hash)
	_, _ = text.WriteString(strconv.Itoa(m.N()))
	for u := range m.N() {
		for _, d := range m.Row(u)[u+1:] {
			_, _ = text.Write(strconv.AppendInt(append(text.AvailableBuffer(), ' '), d, 10))
		}
	}
	_ = text.Flush() // a hash never fails
	return hex.EncodeToString(hash.Sum(nil)[:8])
}
