#!/usr/bin/env bash
# Runs a command beside a private Slurm cluster of one node: installs Slurm if it
# is missing, starts it, and stops it when the command ends.
#
# The cluster has its own settings, key and state in a temporary folder, runs as
# the caller, and listens on 127.0.0.1 alone. The command finds it through
# SLURM_CONF, so no job can reach a real cluster.
set -euo pipefail
# shellcheck source=scripts/packages.sh
source "$(dirname "$0")/packages.sh"
PATH=$PATH:/usr/sbin

free_ports() {
	local port
	while port=$((20000 + RANDOM % 10000)); do
		grep -qsE "^ *[0-9]+: [0-9A-F]+:($(printf '%04X|%04X' $port $((port + 1)))) " /proc/net/tcp{,6} || break
	done
	echo $port $((port + 1))
}

configure() {
	local controller_port node_port
	read -r controller_port node_port < <(free_ports)
	mkdir "$home"/{state,spool}
	(umask 077 && head -c 128 /dev/urandom >"$home/munge.key")
	cat >"$SLURM_CONF" <<-END
		ClusterName=lop
		SlurmctldHost=$(hostname -s)(127.0.0.1)
		SlurmctldPort=$controller_port
		SlurmdPort=$node_port
		CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
		SlurmUser=$(id -un)
		SlurmdUser=$(id -un)
		AuthType=auth/munge
		CredType=cred/munge
		AuthInfo=socket=$home/munge.socket
		StateSaveLocation=$home/state
		SlurmdSpoolDir=$home/spool
		SlurmctldPidFile=$home/slurmctld.pid
		SlurmdPidFile=$home/slurmd.pid
		ProctrackType=proctrack/linuxproc
		TaskPlugin=task/none
		MpiDefault=none
		MailProg=/bin/true
		SelectType=select/cons_tres
		SelectTypeParameters=CR_CPU
		SchedulerParameters=batch_sched_delay=0,sched_interval=1
		SlurmdParameters=config_overrides
		ReturnToService=2
		NodeName=node NodeHostname=$(hostname -s) NodeAddr=127.0.0.1 CPUs=2
		PartitionName=main Nodes=node Default=YES
	END
	# From 24.05, slurmd would not start without the right to make control groups.
	if printf '%s\n' "slurm 24.05" "$(slurmd -V | sed 's/^[^ ]*/slurm/')" | sort -CV; then
		echo CgroupPlugin=disabled >"$home/cgroup.conf"
	fi
}

daemon() {
	"$@" >>"$home/log" 2>&1 &
	daemons=($! "${daemons[@]}")
}

await() {
	for _ in {1..150}; do
		"$@" && return
		sleep 0.2
	done
	tail -n 30 "$home/log" >&2
	fail "the cluster did not start"
}

node_is_idle() { [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]; }
queue_is_empty() { [[ -z $(squeue --noheader 2>/dev/null) ]]; }

start() {
	daemon munged --foreground --force --key-file="$home/munge.key" --socket="$home/munge.socket" \
		--pid-file="$home/munged.pid" --seed-file="$home/munged.seed"
	await test -S "$home/munge.socket"
	daemon slurmctld -D
	daemon slurmd -D -N node
	await node_is_idle
	started=yes
}

stop() {
	if [[ $started ]]; then
		scancel --user="$(id -un)" || true
		for _ in {1..50}; do queue_is_empty && break || sleep 0.2; done
	fi
	for pid in "${daemons[@]}"; do
		kill "$pid" 2>/dev/null && wait "$pid" || true
	done
	rm -rf "$home"
}

need slurmctld:slurmctld slurmd:slurmd sbatch:slurm-client munged:munge
home=$(mktemp -d) daemons=() started=
trap stop EXIT
unset "${!SLURM_@}" "${!SBATCH_@}"
export SLURM_CONF=$home/slurm.conf LOP_PRIVATE_SLURM=1
configure
start
"$@"
