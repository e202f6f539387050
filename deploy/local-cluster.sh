#!/usr/bin/env bash
# Starts Redis and N silos on loopback, or stops them. Datasets and jobs outlast a stop.
#
#   deploy/local-cluster.sh 3       silo i has the ports 11111 + i, 30000 + i (gateway) and 8080 + i (HTTP), from i = 0
#   deploy/local-cluster.sh stop
#
# CLUSTER_DIR (data, logs and process ids), REDIS_PORT, SILO_PORT, GATEWAY_PORT and HTTP_PORT change the defaults.
# WIDEMEAN_TOOL is the program or widemean.dll to run; by default this checkout is built.
set -euo pipefail

checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
dir=${CLUSTER_DIR:-$checkout/artifacts/local-cluster}
redis_port=${REDIS_PORT:-16379}
silo_port=${SILO_PORT:-11111}
gateway_port=${GATEWAY_PORT:-30000}
http_port=${HTTP_PORT:-8080}

fail() {
  echo "error: $1" >&2
  exit "${2:-1}"
}

# The start time tells our process from a later one that was given the same id.
identity() { ps -o pid=,lstart= -p "$1" 2>/dev/null || true; }

is_running() {
  local pid
  read -r pid _ <"$1" || return 1
  [[ $(identity "$pid") == "$(<"$1")" && $(ps -o stat= -p "$pid") != Z* ]]
}

launch() {
  local name=$1
  shift
  : >"$dir/$name.log"
  nohup "$@" >>"$dir/$name.log" 2>&1 </dev/null &
  identity $! >"$dir/$name.pid"
}

await_line() {
  for _ in $(seq 1200); do
    if grep -q "$2" "$dir/$1.log"; then return; fi
    is_running "$dir/$1.pid" || break
    sleep 0.1
  done
  tail -n 3 "$dir/$1.log" >&2
  stop
  fail "$1 did not start; see $dir/$1.log"
}

# Silos first, because they tell Redis that they leave.
stop() {
  local file pid
  for file in "$dir"/silo-*.pid "$dir/redis.pid"; do
    [[ -f $file ]] || continue
    if is_running "$file"; then
      read -r pid _ <"$file"
      kill "$pid"
      while is_running "$file"; do sleep 0.1; done
    fi
    rm "$file"
  done
}

start() {
  local file tool i gateways=
  command -v redis-server >/dev/null || fail "redis-server is not installed."
  for file in "$dir"/*.pid; do
    if [[ -f $file ]] && is_running "$file"; then fail "a cluster already runs from $dir; stop it first."; fi
  done

  if [[ -z ${WIDEMEAN_TOOL:-} ]]; then
    dotnet build "$checkout/src/Cli" -c Release --nologo -v quiet >&2
  fi
  tool=("${WIDEMEAN_TOOL:-$checkout/src/Cli/bin/Release/net10.0/widemean.dll}")
  if [[ ${tool[0]} == *.dll ]]; then tool=(dotnet "${tool[0]}"); fi

  mkdir -p "$dir"
  launch redis redis-server --bind 127.0.0.1 --port "$redis_port" --dir "$dir" --save ''
  await_line redis 'Ready to accept'
  for ((i = 0; i < $1; i++)); do
    launch "silo-$i" "${tool[@]}" silo --data "$dir/data" --redis "127.0.0.1:$redis_port" \
      --silo-port $((silo_port + i)) --gateway-port $((gateway_port + i)) --http-port $((http_port + i))
    gateways+=${gateways:+,}127.0.0.1:$((gateway_port + i))
  done
  for ((i = 0; i < $1; i++)); do await_line "silo-$i" '^Ready'; done
  echo "Use --cluster $gateways or http://127.0.0.1:$http_port. Data and logs are in $dir."
}

if [[ ${1:-} == stop ]]; then
  stop
elif [[ ${1:-} =~ ^[1-9][0-9]?$ ]]; then
  start "$1"
else
  fail "give the number of silos, from 1 to 99, or 'stop'." 2
fi
