package slurm

import (
	"fmt"
	"slices"
	"strings"
)

// A scope says which jobs get an option.
type scope int

const (
	bothJobs scope = iota
	arrayOnly
	neitherJob // it would break the submission
)

// manual lists the options of sbatch, each as NAME or NAME/LETTER. As for getopt,
// ":" follows one that needs a value, and "::" one that may have a value.
//
// Memory goes to both jobs because the report reads every instance, and time and
// features because a site may refuse a job without them.
var manual = [...]string{
	bothJobs: `account/A: acctg-freq: batch: begin/b: chdir/D: comment: constraint/C: container: container-id:
		context: deadline: delay-boot: exclude/x: export: export-file: extra: get-user-env:: gid: hold/H ignore-pbs
		job-name/J: kill-on-invalid-dep: mail-type: mail-user: mcs-label: mem: mem-per-cpu: nice:: no-kill/k::
		no-requeue oom-kill-step:: parsable partition/p: prefer: priority: profile: propagate:: qos/q: requeue::
		reservation: runtime: signal: time/t: time-min: uid: verbose/v wait-all-nodes: wckey:`,
	arrayOnly: `bb: bbf: cluster: cluster-constraint: clusters/M: consolidate-segments contiguous core-spec/S:
		cores-per-socket: cpu-freq: cpus-per-gpu: cpus-per-task/c: dependency/d: distribution/m: error/e:
		exclusive:: extra-node-info/B: gpu-bind: gpu-freq: gpus/G: gpus-per-node: gpus-per-socket:
		gpus-per-task: gres: gres-flags: hint: input/i: licenses/L: mem-bind: mem-per-gpu: mem-update: mincpus:
		network: nodefile/F: nodelist/w: nodes/N: ntasks/n: ntasks-per-core: ntasks-per-gpu: ntasks-per-node:
		ntasks-per-socket: ntasks-per-tres: open-mode: output/o: overcommit/O oversubscribe/s power: reboot
		resources: resv-ports:: segment: sockets-per-node: spread-job spread-segments stepmgr switches:
		tasks-per-node: thread-spec: threads-per-core: tmp: tres-bind: tres-per-task: use-min-nodes`,
	neitherJob: `array/a: autocomplete: external help/h quiet/Q test-only usage version/V wait/W wrap:`,
}

// These variables stand for the options of the same scope.
var (
	neitherJobVariables = []string{"SBATCH_ARRAY_INX", "SBATCH_WAIT"}
	arrayOnlyVariables  = strings.Fields(`SBATCH_BURST_BUFFER SBATCH_CLUSTER_CONSTRAINT SBATCH_CLUSTERS
		SBATCH_CONSOLIDATE_SEGMENTS SBATCH_CORE_SPEC SBATCH_CPU_FREQ_REQ
		SBATCH_CPUS_PER_GPU SBATCH_DISTRIBUTION SBATCH_ERROR SBATCH_EXCLUSIVE SBATCH_GPU_BIND SBATCH_GPU_FREQ
		SBATCH_GPUS SBATCH_GPUS_PER_NODE SBATCH_GPUS_PER_SOCKET SBATCH_GPUS_PER_TASK SBATCH_GRES SBATCH_GRES_FLAGS
		SBATCH_HINT SBATCH_INPUT SBATCH_MEM_BIND SBATCH_MEM_PER_GPU SBATCH_NETWORK SBATCH_OPEN_MODE SBATCH_OUTPUT
		SBATCH_OVERCOMMIT SBATCH_POWER SBATCH_REQ_SWITCH SBATCH_SEGMENT_SIZE SBATCH_SPREAD_JOB SBATCH_SPREAD_SEGMENTS
		SBATCH_THREAD_SPEC SBATCH_THREADS_PER_CORE SBATCH_TRES_BIND SBATCH_TRES_PER_TASK SBATCH_USE_MIN_NODES
		SBATCH_WAIT4SWITCH SLURM_CLUSTERS SLURM_HINT`)
)

// An entry is what the manual says of an option. The zero entry is for one that
// it lacks, such as that of a site's plugin.
type entry struct {
	name, letter           string
	takesValue, needsValue bool
	scope                  scope
}

func entries() (all []entry) {
	for which, list := range manual {
		for word := range strings.FieldsSeq(list) {
			name, letter, _ := strings.Cut(strings.TrimRight(word, ":"), "/")
			colons := strings.Count(word, ":")
			all = append(all, entry{name, letter, colons > 0, colons == 1, scope(which)})
		}
	}
	return all
}

// byName finds an option by its name, or by a start that no other name has.
func byName(name string) (entry, error) {
	var found entry
	var names []string
	for _, e := range entries() {
		if e.name == name {
			return e, nil
		}
		if strings.HasPrefix(e.name, name) {
			found, names = e, append(names, "--"+e.name)
		}
	}
	if len(names) > 1 {
		slices.Sort(names)
		return entry{}, fmt.Errorf("--%s may be any of %s", name, strings.Join(names, ", "))
	}
	return found, nil
}

func byLetter(letter string) entry {
	for _, e := range entries() {
		if e.letter == letter {
			return e
		}
	}
	return entry{}
}
