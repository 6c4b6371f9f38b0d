#!/usr/bin/env bash
# Gradescope runs this once, to build its image. The default image's own Python is too old for thih.
set -euo pipefail
root=${AUTOGRADER_ROOT:-/autograder}

if ! python=$(command -v python3.13 || command -v python3.12 || command -v python3.11); then
    apt-get update
    apt-get install --yes python3.11 python3.11-venv
    python=python3.11
fi
"$python" -m venv "$root/venv"
"$root/venv/bin/python" -m pip install "$root"/source/thih-*.whl
