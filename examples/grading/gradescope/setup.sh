#!/usr/bin/env bash
# Gradescope runs this once, to build its image. The default image's own Python is too old for thih.
set -euo pipefail
root=${AUTOGRADER_ROOT:-/autograder}

for python in python3.13 python3.12 python3.11 ""; do
    if [ -n "$python" ] && "$python" -c 'import ensurepip' 2>/dev/null; then break; fi
done
if [ -z "$python" ]; then
    apt-get update
    apt-get install --yes python3.11 python3.11-venv
    python=python3.11
fi
"$python" -m venv "$root/venv"
"$root/venv/bin/python" -m pip install "$root"/source/thih-*.whl
