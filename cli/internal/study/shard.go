package study

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"strconv"
	"strings"
	"sync"

	"github.com/lop/lop/models"
)

// A Shard is the Index-th of Count disjoint shares of a study, counted from 1.
// The zero Shard is the whole.
type Shard struct{ Index, Count int }

// SplitsInstances reports whether count shards share out the runs of one
// instance. They do only if there are too few instances to go round, so that as a
// rule each file is read once, and each shard can report on its own.
func (p *Plan) SplitsInstances(count int) bool { return count > len(p.Files) }

// shardOf says which of count shards makes a run of a file.
func (p *Plan) shardOf(file, run, count int) int {
	if !p.SplitsInstances(count) {
		return 1 + file%count
	}
	// The rotation keeps one shard from getting a slow method on every file.
	runs := p.RunsPerFile()
	return 1 + (file*runs+(run+file)%runs)%count
}

// owns reports whether a run of a file is in the plan's shard.
func (p *Plan) owns(file, run int) bool {
	return p.Shard.Count == 0 || p.shardOf(file, run, p.Shard.Count) == p.Shard.Index
}

// owned counts the runs of a file that are in the plan's shard.
func (p *Plan) owned(file int) (count int) {
	for run := range p.RunsPerFile() {
		if p.owns(file, run) {
			count++
		}
	}
	return count
}

// Unfinished makes no run, but returns what is saved, and the runs that each of
// count shards lacks. A run is named by 16 hexadecimal digits, which are the same
// in every study that has it.
func (p *Plan) Unfinished(ctx context.Context, count int) (saved *Outcome, lacking map[int][]string, err error) {
	var lock sync.Mutex
	contents, survey := make(map[string]string), *p
	survey.ReportOnly = true
	survey.Read = func(ctx context.Context, path string, maxMemory int64) (*models.Instance, error) {
		in, err := p.Read(ctx, path, maxMemory)
		if err == nil {
			lock.Lock()
			defer lock.Unlock()
			contents[path] = content(in)
		}
		return in, err
	}
	saved, err = survey.Run(ctx)
	lacking = make(map[int][]string)
	for _, at := range saved.lacking {
		key := runKey{contents[p.Files[at.file]], p.Contenders[at.run/len(p.Seeds)].settings(p.Seeds[at.run%len(p.Seeds)])}
		text, _ := json.Marshal(key) // it holds nothing that JSON cannot
		shard := p.shardOf(at.file, at.run, count)
		lacking[shard] = append(lacking[shard], checksum(text)[:16])
	}
	return saved, lacking, err
}

// ParseShard reads the I/N of --shard.
func ParseShard(text string) (Shard, error) {
	first, second, _ := strings.Cut(text, "/")
	index, indexErr := strconv.Atoi(first)
	count, countErr := strconv.Atoi(second)
	if cmp.Or(indexErr, countErr) != nil || index < 1 || index > count {
		return Shard{}, errors.New("need I/N, with I from 1 to N")
	}
	return Shard{Index: index, Count: count}, nil
}
