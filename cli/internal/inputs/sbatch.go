package inputs

import (
	"github.com/urfave/cli/v2"

	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/slurm"
)

// SbatchOptions reads every --sbatch.
func SbatchOptions(c *cli.Context) (all []slurm.Option, err error) {
	for _, text := range c.StringSlice("sbatch") {
		options, err := slurm.ParseOptions(text)
		if err != nil {
			return nil, cmdline.BadInput("--sbatch %q: %w", text, err)
		}
		all = append(all, options...)
	}
	return all, nil
}
