# What the checks share. They set $scratch to a folder of their own.

step() { echo "[$SECONDS s] $*"; }
fail() { echo "$*" >&2; exit 1; }
quietly() { "$@" >"$scratch/log" 2>&1 || { cat "$scratch/log" >&2; fail "Failed: $*"; }; }

free_port() {
  local port=$1
  while grep -qi ":$(printf %04X "$port") " /proc/net/tcp /proc/net/tcp6 2>/dev/null; do port=$((port + 1)); done
  echo "$port"
}

await_line() {
  for _ in $(seq 600); do
    grep -qs "$2" "$1" && return
    sleep 0.2
  done
  fail "'$2' did not appear in: $(cat "$1")"
}

package_cache() { dotnet nuget locals global-packages --list | sed 's/^[^:]*: //'; }

# From the root of the checkout. Sets $python_tools to the folder of the programs.
install_python_tools() {
  python_tools=$PWD/artifacts/python-tools/bin
  [ -x "$python_tools/actionlint" ] && return
  micromamba create -q -y -p "$PWD/artifacts/python-tools" -c conda-forge \
    python=3.11 ruff=0.16.9 mypy=2.3.0 pandas-stubs=3.0.0.260204 pandas anndata pytest pip actionlint shellcheck >/dev/null
}
