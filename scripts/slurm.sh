#!/bin/sh
# Runs a sweep and a simulation on a private one-node Slurm, and compares the merged results with the unsharded ones.
# Usage, as root and with Debian's slurm-wlm and iproute2: sh scripts/slurm.sh CEBAM
set -eu

# In namespaces of their own the daemons have no network but loopback, and none outlives this script.
if [ "${1-}" != --inside ]; then
	cebam=$(realpath "${1:?name the cebam program}")
	work=$(mktemp -d)
	trap 'rm -rf "$work"' EXIT
	trap 'exit 130' INT TERM
	timeout --foreground --signal=KILL 180 \
		unshare --net --uts --pid --mount-proc --kill-child sh "$0" --inside "$cebam" "$work" && exit
	tail -n 20 "$work"/*.log "$work"/*/logs/* >&2
	exit 1
fi
cebam=$2 work=$3
models=$(realpath "$(dirname "$0")/../testdata/models")
trap 'exit 130' INT TERM

configure() {
	ip link set lo up
	# Slurm resolves with AI_ADDRCONFIG, which finds nothing while 127.0.0.1 is the only address.
	ip address add 127.0.0.2/8 dev lo
	hostname localhost
	chmod 755 .
	mkdir state spool
	(umask 077 && head -c 128 /dev/urandom >munge.key)
	# The plugin for version 2 needs systemd. Nothing below uses control groups.
	echo CgroupPlugin=cgroup/v1 >cgroup.conf
	export SLURM_CONF="$work/slurm.conf"
	cat >"$SLURM_CONF" <<-END
		ClusterName=cebam
		SlurmctldHost=localhost(127.0.0.1)
		CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
		AuthInfo=socket=$work/munge.socket
		StateSaveLocation=$work/state
		SlurmdSpoolDir=$work/spool
		SlurmctldPidFile=$work/slurmctld.pid
		SlurmdPidFile=$work/slurmd.pid
		ProctrackType=proctrack/linuxproc
		SelectType=select/cons_tres
		SelectTypeParameters=CR_CPU
		SchedulerParameters=batch_sched_delay=0,sched_interval=1
		MailProg=/bin/true
		NodeName=localhost NodeAddr=127.0.0.1 CPUs=$(nproc)
		PartitionName=all Nodes=localhost Default=YES
	END
}

await() { until "$@"; do sleep 0.3; done; }
node_is_idle() { [ "$(sinfo --noheader --format=%t)" = idle ]; }
queue_is_empty() { jobs=$(squeue --noheader) && [ -z "$jobs" ]; }

start() {
	munged --foreground --socket="$work/munge.socket" --key-file="$work/munge.key" \
		--pid-file="$work/munged.pid" --seed-file="$work/munged.seed" >munged.log 2>&1 &
	await test -S munge.socket
	slurmctld -D >slurmctld.log 2>&1 &
	slurmd -D >slurmd.log 2>&1 &
	await node_is_idle
	sinfo --version
	ss --listening --tcp --numeric --no-header
}

# compare FOLDER ARGUMENT... runs a command whole and as a job array.
compare() {
	folder=$1
	shift
	"$cebam" "$@" --json >whole.json
	"$cebam" "$@" --json --sbatch "$folder" --shards 3 --sbatch-option=--time=2 >/dev/null
	sh "$folder/submit.sh"
	await queue_is_empty
	cmp whole.json "$folder/result.json"
	echo "$folder: the merged result equals the unsharded one"
}

cd "$work"
configure
start
compare "Ann's 100%a sweep" sweep "$models/fms.uml" --vary think=10s,20s --vary requests=1..3 --at 8h
compare simulation analyze "$models/vts.uml" --at 1h --only unreliability --method simulate --runs 20000
