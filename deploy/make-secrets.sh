#!/usr/bin/env bash
# Makes what a cluster needs beyond loopback, in a new folder: a token, a Redis password, a certificate authority,
# and a certificate with its key for the silos and for clients. Whoever holds ca.key can admit more of both.
#
#   deploy/make-secrets.sh deploy/secrets [HOST]      HOST is the name in the silos' certificate, for --https
set -euo pipefail

[[ $# -ge 1 ]] || { echo "error: give the folder to create." >&2; exit 2; }
host=${2:-localhost}
mkdir -m 700 "$1"
cd "$1"

openssl rand -hex 32 >token
printf 'requirepass %s\n' "$(openssl rand -hex 32)" >redis.conf
printf '{"Widemean": {"Redis": "redis:6379,password=%s"}}\n' "$(awk 'NR == 1 { print $2 }' redis.conf)" >redis.json

certificate() {
  openssl req -x509 -config /dev/null -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes \
    -subj "/CN=widemean-$1" -keyout "$1.key" -out "$1.crt" "${@:2}" 2>/dev/null
}
certificate ca -days 3650 -addext basicConstraints=critical,CA:TRUE -addext keyUsage=critical,keyCertSign
signed=(-days 825 -CA ca.crt -CAkey ca.key -addext "basicConstraints=critical,CA:FALSE")
certificate silo "${signed[@]}" -addext extendedKeyUsage=serverAuth,clientAuth -addext "subjectAltName=DNS:$host"
certificate client "${signed[@]}" -addext extendedKeyUsage=clientAuth

# The folder keeps other users out. A container's user must be able to read the files that are mounted from it.
chmod 644 token redis.conf redis.json silo.key silo.crt ca.crt
