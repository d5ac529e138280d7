package slurm

import (
	"fmt"
	"strings"

	"github.com/lop/lop/internal/base/textual"
)

// scriptFunctions takes the variables that filter the queue, the options of squeue,
// and the constants forgotten and ending.
const scriptFunctions = `
# Stops if a job that is not among $2... is in the queue with work of receipt $1.
refuse_repeat() (
  unset %s
  for file in "$receipts"/*.json; do
    job=$(basename "$file" .json)
    [[ -f $file && " ${*:2} " != *" $job "* ]] || continue
    grep -oE '[0-9a-f]{16}' <<<"$1" | grep -qFf - "$file" || continue
    IFS=@ read -r id cluster <<<"$job"
    if ! queue=$(squeue %s "--jobs=$id" ${cluster:+"--clusters=$cluster"} 2>&1); then
      [[ $queue == *'%s'* ]] || { echo "$queue" >&2; exit 1; }
    elif grep -v %s <<<"$queue" | grep -q "^${id}[_ ]"; then
      echo "job $job is still queued or running: print this script again" >&2
      exit 1
    fi
  done
)

# Sets id and cluster from $1, the output of sbatch, and saves receipt $2.
keep() {
  IFS=';' read -r id cluster <<<"${1##*$'\n'}"
  [[ $id =~ ^[0-9]+$ ]] || { echo "sbatch printed no job's id: $1" >&2; exit 1; }
  echo "$2" >"$receipts/$id${cluster:+@$cluster}.json"
}
`

// scriptHead makes the folders, and defines the functions.
func (s Study) scriptHead() string {
	var b strings.Builder
	fmt.Fprintf(&b, "#!/bin/bash\nset -e\nunset %s\nreceipts=%s\nmkdir -p %s \"$receipts\"\n",
		textual.ShellJoin(neitherJobVariables...), textual.ShellJoin(s.Receipts), textual.ShellJoin(s.Logs))
	fmt.Fprintf(&b, scriptFunctions, textual.ShellJoin(queueFilters...), textual.ShellJoin(queueOptions...), forgotten, ending)
	return b.String()
}

// Script is a Bash script that does what [Submission.Submit] does. It fails, and
// submits nothing, if its work has entered the queue since it was written.
func (s Submission) Script() string {
	if _, ok := s.queuedReport(); ok {
		return "#!/bin/bash\n# The runs and the report are all in the queue.\n"
	}
	var b strings.Builder
	b.WriteString(s.scriptHead())

	report := textual.ShellJoin(s.reportArguments(Job{})...)
	if len(s.Tasks) == 0 {
		fmt.Fprintf(&b, "\nrefuse_repeat %s\n", textual.ShellJoin(s.reportReceipt().text()))
	} else {
		fmt.Fprintf(&b, "\nruns=%s\nrefuse_repeat \"$runs\"", textual.ShellJoin(s.arrayReceipt().text()))
		for _, job := range s.Earlier {
			b.WriteString(" " + textual.ShellJoin(job.stem()))
		}
		fmt.Fprintf(&b, "\narray=$(sbatch %s <<'END_OF_JOB'\n%sEND_OF_JOB\n)\nkeep \"$array\" \"$runs\"\n", textual.ShellJoin(s.arrayArguments()...), s.arrayScript())
		report = s.reportAfterArray()
	}
	fmt.Fprintf(&b, "\nunset %s\nreport=$(sbatch %s <<'END_OF_JOB'\n%sEND_OF_JOB\n)\nkeep \"$report\" %s\necho \"$report\"\n",
		textual.ShellJoin(arrayOnlyVariables...), report, s.reportScript(), textual.ShellJoin(s.reportReceipt().text()))
	return b.String()
}

// reportAfterArray is the report's arguments, with the script's variables for
// the array's id and cluster.
func (s Submission) reportAfterArray() string {
	const hole = "\x00" // which no argument can hold
	words := s.reportArguments(Job{hole, hole})
	for i, word := range words {
		start, open := strings.CutSuffix(word, hole)
		switch {
		case !open:
			words[i] = textual.ShellJoin(word)
		case start == "--clusters=":
			words[i] = `${cluster:+"--clusters=$cluster"}`
		default:
			words[i] = `"` + start + `$id"`
		}
	}
	return strings.Join(words, " ")
}
