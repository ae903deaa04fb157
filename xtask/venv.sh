#!/bin/sh
# Makes the virtual environment target/venv with the tools for the Python package, unless it is up to date, and prints
# its folder.
set -eu
cd "$(dirname "$0")/.."

wanted=crates/python/requirements-dev.txt
venv="$PWD/target/venv"
if ! cmp -s "$wanted" "$venv/installed.txt" || ! "$venv/bin/python" -c '' 2>/dev/null; then
    echo "venv: installing the Python tools into $venv" >&2
    python3 -m venv --clear "$venv" >&2 ||
        { echo "venv: this needs Python 3.10 or later with venv, which Debian packs as python3-venv" >&2; exit 1; }
    "$venv/bin/python" -m pip install --quiet --disable-pip-version-check --no-compile -r "$wanted" >&2
    cp "$wanted" "$venv/installed.txt"
fi
echo "$venv"
