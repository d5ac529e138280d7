package study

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

// UnfinishedShards lists, of count shards, those with a run that out lacks.
func (p *Plan) UnfinishedShards(out *Outcome, count int) (indices []int) {
	unfinished := make([]bool, count+1)
	for _, omitted := range out.Omitted {
		for _, run := range omitted.lacking {
			unfinished[p.shardOf(omitted.file, run, count)] = true
		}
	}
	for index, is := range unfinished {
		if is {
			indices = append(indices, index)
		}
	}
	return indices
}
