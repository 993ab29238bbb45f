set positional-arguments

# List the recipes
default:
    @just --list

# Run mtoh with any arguments
run *args:
    @scripts/run "$@"

# Print Tables 2-5
tables:
    @scripts/run table

# Write the b-files of the paper's 20 sequences
bfiles folder="bfiles":
    @scripts/run bfile --all -o "$1"

# Check the convergence to 20/33
converge:
    @scripts/run converge --limit 20/33

# Check each statement of the paper
verify:
    @scripts/run verify

# Run the tests
test *args:
    @scripts/test "$@"

# Run the formatters, linters and type checkers
lint:
    @scripts/lint

# Make a quick build of the Python package, and run a command with it
python *args="python":
    @scripts/python-dev "$@"

# Build the Python wheel in dist/
wheel:
    #!/usr/bin/env bash
    set -euo pipefail
    source scripts/setup.sh
    prepare_build release
    python_environment target/python-dev --requirement crates/python/requirements.txt
    target/python-dev/bin/maturin build --release --out dist

# Build the wheel from git, and test it in a clean environment
check-python:
    @scripts/check-python

# Run everything that CI runs
ci:
    @.ci/run

# Race PARI/GP and FLINT
bench *args:
    @bench/run "$@"

# Fuzz a target (notation, direct or files); needs cargo-fuzz and nightly Rust
fuzz target seconds="60":
    cargo +nightly fuzz run "$1" -- -max_total_time="$2" -timeout=10 -max_len=400 -dict=fuzz/words.dict
