package complete

import (
	"fmt"
	"strings"
)

// bashScript leaves the names of files to readline, which knows how to quote them.
// Bash splits --flag=value into three words. Its version 3, on macOS, has no compopt,
// and so offers files wherever nothing else fits.
const bashScript = `_lop() {
	local typed=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD-1]} command=${COMP_WORDS[1]}
	local place=operand offered= head= paths= word
	if [[ $typed == = ]]; then
		typed=
	elif [[ $before == = ]]; then
		before=${COMP_WORDS[COMP_CWORD-2]}
	fi
	[[ $typed == -* ]] && place=flag
	for word in "${COMP_WORDS[@]:0:COMP_CWORD}"; do
		[[ $word == -- ]] && place=operand before=
	done
	((COMP_CWORD > 1)) || command=
	case $command:$before in
	*'<' | *'>') paths=default ;;
%s	*)
		case $command:$place in
%s		esac
		;;
	esac
	COMPREPLY=()
	for word in $offered; do
		[[ $head$word == "$typed"* ]] && COMPREPLY+=("$head$word")
	done
	[[ $paths == default ]] || compopt +o default ${paths:+-o dirnames} 2>/dev/null
	return 0
}
complete -o default -F _lop lop
`

// Bash is the script for bash. It does not need the bash-completion package.
func Bash(p Program) string {
	var values, places strings.Builder
	var names []string
	offer := func(command, place string, v Value) {
		fmt.Fprintf(&places, "\t\t%s:%s) %s;;\n", command, place, bashOffer(v))
	}
	for _, command := range p.Commands {
		names = append(names, command.Name)
		for _, flag := range command.Flags {
			if flag.Value != nil {
				fmt.Fprintf(&values, "\t%s:%s) %s;;\n", command.Name, flag.Name, bashOffer(*flag.Value))
			}
		}
		offer(command.Name, "flag", namesOf(command.Flags))
		offer(command.Name, "operand", command.Operands)
	}
	offer("", "flag", namesOf(p.Flags))
	offer("", "operand", Value{Words: names})
	return fmt.Sprintf(bashScript, &values, &places)
}

func namesOf(flags []Flag) (names Value) {
	for _, flag := range flags {
		names.Words = append(names.Words, flag.Name)
	}
	return names
}

func bashOffer(v Value) string {
	offered := "offered='" + strings.Join(v.Words, " ") + "' "
	switch {
	case v.Files:
		return "paths=default "
	case v.Folders:
		return "paths=dirnames "
	case v.Words == nil:
		return ""
	case v.List:
		return offered + `head=${typed%"${typed##*,}"} `
	default:
		return offered
	}
}
