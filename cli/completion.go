package cli

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

func completionCommand() *cli.Command {
	return &cli.Command{
		Name:      "completion",
		Usage:     "print a script that completes commands and flags",
		UsageText: "lop completion bash|zsh|fish",
		Description: `Examples:
  source <(lop completion bash)
  lop completion fish > ~/.config/fish/completions/lop.fish`,
		Action: completion,
	}
}

func completion(c *cli.Context) error {
	shell, err := operand(c, "shell")
	if err != nil {
		return err
	}
	var script string
	switch shell {
	case "bash":
		script = bashCompletion()
	case "zsh":
		script = "autoload -U +X bashcompinit && bashcompinit\n" + bashCompletion()
	case "fish":
		script = fishCompletion()
	default:
		return notAmong("shell", shell, shells)
	}
	return printText(script)
}

var shells = []string{"bash", "zsh", "fish"}

func bashCompletion() string {
	var afterWord, byCommand strings.Builder
	var names []string
	for _, word := range slices.Sorted(maps.Keys(choices())) {
		fmt.Fprintf(&afterWord, "\t%s) offered=%q ;;\n", word, strings.Join(choices()[word], " "))
	}
	for _, command := range commands() {
		flags := []string{"--help"}
		for _, flag := range command.Flags {
			flags = append(flags, dashed(flag.Names()[0]))
		}
		names = append(names, command.Name)
		fmt.Fprintf(&byCommand, "\t%s:-*) offered=%q ;;\n", command.Name, strings.Join(flags, " "))
	}
	return fmt.Sprintf(`_lop() {
	local typed=${COMP_WORDS[COMP_CWORD]} offered=
	case ${COMP_WORDS[COMP_CWORD-1]} in
%s	esac
	case ${COMP_WORDS[1]}:$typed in
%s	esac
	((COMP_CWORD > 1)) || offered=%q
	COMPREPLY=($(compgen -W "$offered" -- "$typed"))
}
complete -o default -F _lop lop
`, &afterWord, &byCommand, strings.Join(names, " "))
}

func fishCompletion() string {
	var script strings.Builder
	quoted := strings.NewReplacer("`", "", "'", `\'`).Replace
	offer := func(word string) {
		if among := choices()[word]; among != nil {
			fmt.Fprintf(&script, " -f -a '%s'", strings.Join(among, " "))
		}
		script.WriteByte('\n')
	}
	for _, command := range commands() {
		fmt.Fprintf(&script, "complete -c lop -n __fish_use_subcommand -f -a %s -d '%s'\n", command.Name, quoted(command.Usage))
		within := fmt.Sprintf("complete -c lop -n '__fish_seen_subcommand_from %s'", command.Name)
		if choices()[command.Name] != nil {
			script.WriteString(within)
			offer(command.Name)
		}
		for _, flag := range command.Flags {
			name, form := flag.Names()[0], "-l"
			if len(name) == 1 {
				form = "-s"
			}
			fmt.Fprintf(&script, "%s %s %s -d '%s'", within, form, name, quoted(flag.(cli.DocGenerationFlag).GetUsage()))
			if takesValue(flag) {
				script.WriteString(" -r")
			}
			offer(dashed(name))
		}
	}
	return script.String()
}
