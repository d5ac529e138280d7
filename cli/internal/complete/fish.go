package complete

import (
	"fmt"
	"strings"
)

// fishOpening tells the command by its place, where __fish_seen_subcommand_from
// would take a file called "info" for one.
const fishOpening = `function __lop_in
	set -l words (commandline -opc)
	test "$words[2]" = "$argv"
end
function __lop_list
	set -l head (commandline -ct | string replace -r -- '^-[^=]*=' '' | string replace -r -- '[^,]*$' '')
	string join \n -- "$head"$argv
end
complete -c lop -e
`

// Fish is the script for fish.
func Fish(p Program) string {
	var script strings.Builder
	script.WriteString(fishOpening)
	rule := func(command, options string) {
		fmt.Fprintf(&script, "complete -c lop -n '%s' %s\n", strings.TrimSpace("__lop_in "+command), options)
	}
	for _, flag := range p.Flags {
		rule("", fishFlag(flag))
	}
	for _, command := range p.Commands {
		rule("", "-f -a "+command.Name+" -d "+fishQuoted(command.Usage))
		if !command.Operands.Files {
			rule(command.Name, fishOffer(command.Operands))
		}
		for _, flag := range command.Flags {
			rule(command.Name, fishFlag(flag))
		}
	}
	return script.String()
}

func fishFlag(flag Flag) string {
	options := "-s " + flag.Name[1:]
	if long, ok := strings.CutPrefix(flag.Name, "--"); ok {
		options = "-l " + long
	}
	options += " -d " + fishQuoted(flag.Usage)
	if flag.Value != nil {
		options += " -r " + fishOffer(*flag.Value)
	}
	return options
}

func fishOffer(v Value) string {
	switch {
	case v.Files:
		return "-F"
	case v.Folders:
		return `-f -a '(__fish_complete_directories (commandline -ct | string replace -r -- "^-[^=]*=" ""))'`
	case v.Words == nil:
		return "-f"
	case v.List:
		return "-f -a '(__lop_list " + strings.Join(v.Words, " ") + ")'"
	}
	return "-f -a '" + strings.Join(v.Words, " ") + "'"
}

func fishQuoted(text string) string {
	return "'" + strings.NewReplacer(`\`, `\\`, `'`, `\'`).Replace(text) + "'"
}
