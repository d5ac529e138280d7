package slurm

import (
	"slices"
	"strings"
	"testing"
)

func TestOptionsReachTheJobsThatTheyAreFor(t *testing.T) {
	for _, c := range []struct{ text, array, report string }{
		{"--time=5  -p a,b\t--mem 1G", "--time=5|-p|a,b|--mem|1G", "--time=5|-p|a,b|--mem|1G"},
		{"-J my study -n 2", "-J|my study|-n|2", "-J|my study"},
		{"--comment=a - b --nice -5", "--comment=a - b|--nice=-5", "--comment=a - b|--nice=-5"},
		{"--cpus-per-t=2 --out x=y -ex --exclusive user", "--cpus-per-t=2|--out|x=y|-ex|--exclusive=user", ""},
		{"-Hvn4 -Ot 5 -k off", "-H|-v|-n4|-O|-t|5|--no-kill=off", "-H|-v|-t|5|--no-kill=off"},
		{"-M a,b -d afterok:1 --site x", "-M|a,b|-d|afterok:1|--site=x", "--site=x"},
		{"--requeue --requeue=expedite --requeue expedite", "--requeue|--requeue=expedite|--requeue=expedite", "--requeue|--requeue=expedite|--requeue=expedite"},
		{"--resources flat:2 --mem-update 20@5 --ntasks-per-tres=1", "--resources|flat:2|--mem-update|20@5|--ntasks-per-tres=1", ""},
		{"--runtime oci --context x", "--runtime|oci|--context|x", "--runtime|oci|--context|x"},
	} {
		options, err := ParseOptions(c.text)
		if err != nil {
			t.Fatalf("%q: %v", c.text, err)
		}
		for job, want := range map[scope]string{arrayOnly: c.array, bothJobs: c.report} {
			const ours = 4
			args := Study{Options: options}.arguments("", "", 1, job, nil)
			if got := strings.Join(args[ours:len(args)-1], "|"); got != want {
				t.Errorf("%q: got %q, want %q", c.text, got, want)
			}
		}
	}
}

func TestOurCPUsGiveWayToOptionsThatExcludeThem(t *testing.T) {
	for text, kept := range map[string]bool{
		"--cpus-per-gpu=4 -G 1":            false,
		"--cpus-per-g 4":                   false,
		"--tres-per-task=gres/gpu=1,CPU=4": false,
		"--tres-per-task=gres/gpu=1":       true,
		"--comment=cpu":                    true,
	} {
		options, err := ParseOptions(text)
		if err != nil {
			t.Fatalf("%q: %v", text, err)
		}
		s := Submission{Study: Study{Options: options, CPUs: 3}}
		if array := s.arrayArguments(); slices.Contains(array, "--cpus-per-task=3") != kept {
			t.Errorf("%q: the array gets %q", text, array)
		}
		if report := s.reportArguments(Job{ID: "1"}); !slices.Contains(report, "--cpus-per-task=1") {
			t.Errorf("%q: the report gets %q", text, report)
		}
	}
}

func TestAnUnknownOptionCannotSwallowOurs(t *testing.T) {
	options, err := ParseOptions("--site -t 5")
	args := Study{Options: options}.arguments("", "", 1, arrayOnly, []string{"--array=1"})
	if want := []string{"-t", "5", "--parsable", "--array=1", "--site"}; err != nil || !slices.Equal(args[4:], want) {
		t.Errorf("got %q and %v, want %q at the end", args, err, want)
	}
}

func TestBadOptionsAreRefused(t *testing.T) {
	for want, texts := range map[string][]string{
		"needs a value":  {"--time", "-t", "--part", "-p --hold", "-Ht", "--hold -J ", "--resources", "--runtime"},
		"takes no value": {"--hold x", "--hold=x", "-H x", "-H-"},
		"would break":    {"-t 5 --arr=1", "-HW", "-a1", "--help", "-V", "--wait", "--external", "--autocomplete=x"},
		"may be any of":  {"--cpus=2"},
		"need an option": {"", "time=5", "-", "-t 5 -- x", "--=x"},
	} {
		for _, text := range texts {
			if _, err := ParseOptions(text); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%q: got %v, want %q", text, err, want)
			}
		}
	}
}
