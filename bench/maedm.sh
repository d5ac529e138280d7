#!/bin/sh
# Lets MA-EDM (Lugo, Segura and Miranda 2022) into a study: see docs/performance.md.
#
#	maedm.sh BINARY POPULATION CROSSOVER {instance} {seed} {seconds}
#
# It prints only once, after the generation that passes the limit, so it must outlast SIGTERM.
trap '' TERM
"$1" "$2" "$3" "$6" "$5" "$4" /dev/stdout | sed -n 's/^Solution://p'
