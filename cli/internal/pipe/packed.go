package pipe

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"unsafe"

	"github.com/lop/lop/internal/base/memory"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

// Packed data begin with magic and a header. The labels follow, one a line, and then arrays of
// little-endian numbers, in which an item takes 32 bits and a weight 64:
//
//	a matrix        n × n weights
//	arcs or games   Count tails, Count heads, Count weights
//	ballots         Count lengths, the places of all (twice the item, plus 1 for a tie), Count weights
const magic = "\x93LOPDATA"

type header struct {
	Shape, N, Count, LabelBytes int64
	Floats                      int64 // 1 if the weights are floats, and 0 for integers
}

const (
	matrixShape = iota
	arcsShape
	gamesShape
	ballotsShape
)

// Read reads an instance from [Input], packed or in any format.
func Read(opt format.Options) (*models.Instance, error) { return readSent(Input, "data", opt) }

func readSent(sent io.Reader, name string, opt format.Options) (*models.Instance, error) {
	r := bufio.NewReader(sent)
	head, _ := r.Peek(len(magic))
	if string(head) == magic {
		return readPacked(r, name, opt)
	}
	text, err := io.ReadAll(r) // so that it can be read in several ways
	if err != nil {
		return nil, err
	}
	return format.Read(bytes.NewReader(text), name, opt)
}

// Sends reports whether a path stands for data from the parent's memory, and not for a user's file.
func Sends(path string) bool {
	return Active() && (path == "-" || filepath.Ext(path) == packedExtension)
}

const packedExtension = ".lopdata"

// ReadFile is [Read] on a file. One that the parent wrote is known by its name, so that no other is opened twice.
func ReadFile(path string, opt format.Options) (*models.Instance, error) {
	if filepath.Ext(path) != packedExtension {
		return format.ReadFile(path, opt)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	return readSent(file, strings.TrimSuffix(filepath.Base(path), packedExtension), opt)
}

// An unpacker keeps its first error, and reads nothing after that.
type unpacker struct {
	header
	r   io.Reader
	opt format.Options
	err error
}

func readPacked(r io.Reader, name string, opt format.Options) (*models.Instance, error) {
	u := &unpacker{r: r, opt: opt}
	array[byte](u, int64(len(magic)))
	if err := binary.Read(r, binary.LittleEndian, &u.header); err != nil {
		return nil, err
	}
	meta := models.Meta{Name: name}
	if u.LabelBytes > 0 {
		meta.Labels = strings.Split(string(array[byte](u, u.LabelBytes)), "\n")
	}
	switch u.Shape {
	case matrixShape:
		return u.matrix(meta)
	case ballotsShape:
		return u.ballots(meta)
	}
	return u.arcs(meta)
}

// array reads straight into memory, as every system that lop runs on is little-endian.
func array[T byte | int32 | int64](u *unpacker, count int64) []T {
	size := count * int64(unsafe.Sizeof(T(0)))
	if count < 0 {
		u.err = errors.New("the packed data are damaged")
	}
	u.afford(2 * size)
	if u.err != nil || count == 0 {
		return nil
	}
	values := make([]T, count)
	_, u.err = io.ReadFull(u.r, unsafe.Slice((*byte)(unsafe.Pointer(&values[0])), size))
	return values
}

func (u *unpacker) afford(bytes int64) {
	limit := memory.Limit(u.opt.MaxMemory)
	if u.err == nil && memory.Base+bytes > limit {
		u.err = &models.MemoryError{Need: memory.Base + bytes, Limit: limit}
	}
}

func (u *unpacker) matrix(meta models.Meta) (*models.Instance, error) {
	cells := array[int64](u, u.N*u.N)
	if u.err != nil {
		return nil, u.err
	}
	rows := make([][]int64, u.N)
	for i := range u.N {
		rows[i] = cells[i*u.N : (i+1)*u.N]
		rows[i][i] = 0
		for j := int64(0); u.opt.Transpose && j < i; j++ {
			rows[i][j], rows[j][i] = rows[j][i], rows[i][j]
		}
	}
	if meta.Places = u.scale(cells, 1); u.err != nil {
		return nil, u.err
	}
	return models.New(rows, meta)
}

func (u *unpacker) arcs(meta models.Meta) (*models.Instance, error) {
	const arcBytes = 90 // at the peak
	u.afford(arcBytes * u.Count)
	tails, heads, weights := array[int32](u, u.Count), array[int32](u, u.Count), array[int64](u, u.Count)
	for i := range weights {
		if tails[i] == heads[i] {
			weights[i] = 0 // A loop counts in no order, so it must not set the scale.
		}
	}
	if meta.Places = u.scale(weights, 1); u.err != nil {
		return nil, u.err
	}
	if u.opt.Transpose {
		tails, heads = heads, tails
	}
	arcs := make([]models.Arc, u.Count)
	for i := range arcs {
		arcs[i] = models.Arc{From: int(tails[i]), To: int(heads[i]), Weight: weights[i]}
	}
	meta.Kind, meta.Games = models.Graph, u.Shape == gamesShape
	return models.FromArcs(int(u.N), arcs, meta)
}

func (u *unpacker) ballots(meta models.Meta) (*models.Instance, error) {
	lengths := array[int32](u, u.Count)
	var all int64
	for _, length := range lengths {
		all += int64(length)
	}
	codes, counts := array[int32](u, all), array[int64](u, u.Count)
	if u.opt.Unranked == format.Last {
		u.afford(16 * u.N * u.Count)
	}
	u.afford(16*u.N*u.N + 16*all + 100*u.Count)
	pairs := max(u.N*(u.N-1)/2, 1)
	if meta.Places = u.scale(counts, pairs); u.err != nil {
		return nil, u.err
	}
	places := make([]models.Place, all)
	for i, code := range codes {
		places[i] = models.Place{Item: code / 2, Tied: code%2 == 1}
	}
	weights := make([][]int64, u.N)
	for i := range weights {
		weights[i] = make([]int64, u.N)
	}
	ballots := make([]models.Observation, u.Count)
	room := models.MaxTotal(int(u.N)) / pairs
	for i, length := range lengths {
		if counts[i] > room {
			return nil, errors.New("the counts would overflow")
		}
		room -= counts[i]
		ranked := places[:length:length]
		if u.opt.Unranked == format.Last {
			ranked = withOthersLast(ranked, u.N)
		}
		ballots[i] = models.Observation{Count: counts[i], Rankings: []models.Ranking{{Places: ranked, Weight: 1}}}
		places = places[length:]
		for a := range ballots[i].Arcs {
			weights[a.From][a.To] += counts[i]
		}
	}
	meta.Kind = models.Ballots
	in, err := models.New(weights, meta)
	if err != nil || !u.opt.Resample {
		return in, err
	}
	if meta.Places > 0 {
		return nil, errors.New("--resample needs counts that are whole numbers")
	}
	return in.Observed("ballot", ballots)
}

// withOthersLast adds the items that a ballot omits, in a tie at its end.
func withOthersLast(places []models.Place, n int64) []models.Place {
	named, ranked := make([]bool, n), len(places)
	for _, p := range places {
		named[p.Item] = true
	}
	for u := range int32(n) {
		if !named[u] {
			places = append(places, models.Place{Item: u, Tied: len(places) > ranked})
		}
	}
	return places
}
