package complete

import (
	"fmt"
	"strings"
)

// zshScript works both when it is sourced and as the file _lop in $fpath.
const zshScript = `#compdef lop
_lop() {
	if ((CURRENT == 2)); then
		local -a names=(%s
		)
		if [[ $PREFIX == -* ]]; then
			_arguments%s
		else
			_describe command names
		fi
		return
	fi
	shift words
	((CURRENT--))
	case $words[1] in
%s	esac
}
if [[ $funcstack[1] == _lop ]]; then
	_lop "$@"
else
	(($+functions[compdef])) || { autoload -Uz compinit && compinit -i }
	compdef _lop lop
fi
`

// Zsh is the script for zsh. It starts zsh's completion system if nothing has.
func Zsh(p Program) string {
	var names, cases strings.Builder
	for _, command := range p.Commands {
		names.WriteString("\n\t\t\t" + zshQuoted(command.Name+":"+command.Usage))
		operands := "1:argument:"
		if command.Operands.Files {
			operands = "*:file:"
		}
		fmt.Fprintf(&cases, "\t%s)\n\t\t_arguments -S %s%s\n\t\t;;\n",
			command.Name, zshQuoted(operands+zshAction(command.Operands)), zshFlags(command.Flags))
	}
	return fmt.Sprintf(zshScript, &names, zshFlags(p.Flags), &cases)
}

// zshFlags describes flags to _arguments. Each stays on offer once typed, as in the other shells.
func zshFlags(flags []Flag) string {
	bracketed := strings.NewReplacer(`\`, `\\`, `[`, `\[`, `]`, `\]`, `:`, `\:`)
	var specs strings.Builder
	for _, flag := range flags {
		spec := "[" + bracketed.Replace(flag.Usage) + "]"
		if flag.Value != nil {
			spec = "=" + spec + ":value:" + zshAction(*flag.Value)
		}
		specs.WriteString(" \\\n\t\t\t\t" + zshQuoted("*"+flag.Name+spec))
	}
	return specs.String()
}

func zshAction(v Value) string {
	switch {
	case v.Files:
		return "_files"
	case v.Folders:
		return "_files -/"
	case v.Words == nil:
		return " "
	case v.List:
		return "_sequence compadd - " + strings.Join(v.Words, " ")
	}
	return "(" + strings.Join(v.Words, " ") + ")"
}

func zshQuoted(text string) string { return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'" }
