#!/bin/sh
# Runs the studies behind docs/validation/papers.md into FOLDER, skipping what is there already. It takes one to three hours on two cores.
# Usage: [WIDEMEAN=path/to/widemean] docs/validation/run.sh FOLDER
set -eu
folder=$1
mkdir -p "$folder"

# run STUDY PIECE REPLICATES [SETTING=VALUE ...]
run() {
  study=$1 out=$folder/$1.$2.tsv replicates=$3
  shift 3
  conditions=
  for condition in "$@"; do conditions="$conditions --where $condition"; done
  # shellcheck disable=SC2086 # The conditions are to be split into words.
  [ -f "$out" ] || "${WIDEMEAN:-widemean}" simulate --study "$study" --replicates "$replicates" $conditions --out "$out"
}

for study in zhang-8 zhou-1 zhou-2 zhou-4 zhou-5 feng-3; do run "$study" 1 10000; done
run hu-1 1 2000
run hu-3 1 2000
run hu-4 1 1000
for table in 1 2 3 4 5 6; do
  run "hyodo-$table" 1 10000 features=100
  run "hyodo-$table" 2 10000 features=300
  run "hyodo-$table" 3 10000 features=500
done
for table in 2 3 5 6; do
  run "zhang-$table" 1 10000 sizes=30+50
  run "zhang-$table" 2 10000 sizes=120+200
  run "zhang-$table" 3 1000 sizes=240+400
done
run zhang-7 1 2000 sizes=30+50
run zhang-7 2 500 sizes=120+200 sizes=240+400
run zhang-7-clime 1 300 features=50
