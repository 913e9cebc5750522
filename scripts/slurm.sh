#!/usr/bin/env bash
# A one-node Slurm for the tests, on loopback only. It needs Debian's slurm-wlm, munge and libnss-wrapper, and keeps its
# configuration, key and state in a temporary folder, so it never meets a Slurm or a munge that the machine has.
#
#   export SLURM_CONF=$(scripts/slurm.sh start)
#   scripts/slurm.sh stop "$SLURM_CONF"
set -euo pipefail
PATH=$PATH:/usr/sbin
MARK='# Written by scripts/slurm.sh of Tanzo.'

fail() {
  echo "slurm.sh: $1" >&2
  exit 1
}

# Two ports that nothing listens on.
free_ports() {
  node -e '
    const servers = [0, 1].map(() => net.createServer().listen(0, "127.0.0.1"));
    Promise.all(servers.map((server) => events.once(server, "listening"))).then(() => {
      console.log(servers.map((server) => server.address().port).join(" "));
      for (const server of servers) server.close();
    });'
}

configure() {
  local folder=$1 controller node
  read -r controller node < <(free_ports)
  cat >"$folder/slurm.conf" <<CONF
$MARK
ClusterName=tanzo
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=$controller
SlurmdPort=$node
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthType=auth/munge
AuthInfo=socket=$folder/munge.socket
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=localhost Default=YES
PartitionName=other Nodes=localhost
CONF
}

# Starts a daemon in the foreground of its own session, and notes its process.
launch() {
  local folder=$1
  shift
  # The daemons listen on the address of the host's name and on no other, so they are told that it is localhost.
  LD_PRELOAD=libnss_wrapper.so NSS_WRAPPER_HOSTNAME=localhost NSS_WRAPPER_DISABLE_DEEPBIND=1 \
    setsid "$@" </dev/null >"$folder/$1.log" 2>&1 &
  echo $! >>"$folder/daemons"
}

# Waits up to a minute for a command to succeed.
await() {
  local deadline=$((SECONDS + 60))
  until "$@"; do
    ((SECONDS < deadline)) || return 1
    sleep 0.2
  done
}

node_is_idle() { [[ $(sinfo --noheader --partition=main --format=%T 2>/dev/null) == idle ]]; }
queue_is_empty() { [[ -z $(squeue --noheader 2>/dev/null) ]]; }
has_ended() { ! grep -qs '^State:[[:space:]]*[^Z[:space:]]' "/proc/$1/status"; }

start() {
  local program folder
  for program in munged slurmctld slurmd sinfo; do
    command -v "$program" >/dev/null || fail "there is no $program; install slurm-wlm and munge"
  done
  [[ $(LD_PRELOAD=libnss_wrapper.so NSS_WRAPPER_HOSTNAME=localhost hostname 2>/dev/null) == localhost ]] ||
    fail "cannot keep Slurm on loopback; install libnss-wrapper"

  folder=$(mktemp -d -t tanzo-slurm-XXXXXX)
  mkdir "$folder/state" "$folder/spool"
  (umask 077 && head -c 128 /dev/urandom >"$folder/munge.key")
  configure "$folder"
  export SLURM_CONF=$folder/slurm.conf

  # Without --force munged insists on a socket that every user can reach, and this folder is private.
  launch "$folder" munged --foreground --force --key-file="$folder/munge.key" --socket="$folder/munge.socket" \
    --pid-file="$folder/munged.pid" --seed-file="$folder/munged.seed"
  if await test -S "$folder/munge.socket"; then
    launch "$folder" slurmctld -D
    launch "$folder" slurmd -D -N localhost
    if await node_is_idle; then
      echo "$SLURM_CONF"
      return
    fi
  fi
  tail -n 15 "$folder"/*.log >&2
  stop "$SLURM_CONF"
  fail "Slurm did not come up"
}

stop() {
  local folder pid
  [[ -f $1 && $(head -n 1 "$1") == "$MARK" ]] || fail "$1 is not a configuration that this script wrote"
  folder=$(dirname "$1")
  export SLURM_CONF=$1
  if scancel --user="$(id -un)" 2>/dev/null; then await queue_is_empty || true; fi
  for pid in $(tac "$folder/daemons"); do
    # A daemon that died may have left its number to another process.
    grep -qsxzF "SLURM_CONF=$folder/slurm.conf" "/proc/$pid/environ" || continue
    kill "$pid"
    await has_ended "$pid" || kill -KILL "$pid"
  done
  rm -rf "$folder"
}

case "${1:-} $#" in
  "start 1") start ;;
  "stop 2") stop "$2" ;;
  *)
    echo "Usage: slurm.sh start | slurm.sh stop SLURM_CONF" >&2
    exit 2
    ;;
esac
