package solvecmd

import (
	"cmp"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/study"
)

func checkpointFlags() []cli.Flag {
	return []cli.Flag{
		cmdline.TextFlag("checkpoint", "keep the proof in `FOLDER` as it goes, and go on from what is there; implies exact mode", ""),
		cmdline.TextFlag("shard", "work only on share `I/N` of what is open in that folder, such as 2/8", ""),
	}
}

func readCheckpoint(c *cli.Context, opt *lop.Options) error {
	share := func(text string) (lop.Shard, error) {
		shard, err := study.ParseShard(text)
		return lop.Shard{Number: shard.Index, Of: shard.Count}, err
	}
	return cmp.Or(
		cmdline.Requires(c, "shard", "checkpoint"),
		cmdline.FlagValue(c, "checkpoint", &opt.Checkpoint, cmdline.ParseWord),
		cmdline.FlagValue(c, "shard", &opt.Shard, share))
}

// howToGoOn is for a run with a checkpoint, outside Slurm. It is empty if there is nothing left to do.
func howToGoOn(opt lop.Options, res *lop.Result) string {
	isShard := opt.Shard.Of > 0
	switch {
	case isShard && (res.Stop == lop.StopDone || res.Stop == lop.StopProved):
		return "This shard has ended. A run without --shard gathers the shares."
	case isShard:
		return "The same command goes on with this share, and a run without --shard gathers the shares."
	case res.Status == lop.Optimal:
		return ""
	case res.Stop == lop.StopGap:
		return "The same command, with a smaller gap or none, goes on from there."
	}
	return "The same command goes on from there."
}
