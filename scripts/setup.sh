# shellcheck shell=bash
# Set-up shared by the scripts beside it and by .ci/run. Source it from the repository's top folder.

say() { printf 'mtoh: %s\n' "$*" >&2; }
has() { command -v "$1" >/dev/null 2>&1; }

# The system's package manager: apt-get, dnf or brew.
package_manager() {
    local manager
    for manager in apt-get dnf brew; do
        if has "$manager"; then
            echo "$manager"
            return
        fi
    done
}

# Installs packages, or prints the command that would and fails if we may not run it.
install_packages() {
    local manager command
    manager=$(package_manager)
    case $manager in
        apt-get) command="apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $*" ;;
        dnf) command="dnf install -y $*" ;;
        brew) command="brew install $*" ;;
        *)
            say "missing: $*. Install that with your package manager, then run this again."
            return 1
            ;;
    esac
    local runner=(sh -c)
    if [ "$manager" != brew ] && [ "$(id -u)" != 0 ]; then
        runner=(sudo sh -c)
        # Without a terminal, sudo cannot ask for a password.
        if ! has sudo || ! { [ -t 0 ] || sudo -n true 2>/dev/null; }; then
            say "missing: $*. Run this as root, then run this script again:"
            say "    $command"
            return 1
        fi
    fi
    say "installing $* with: ${runner[*]} '$command'"
    if ! "${runner[@]}" "$command" >&2 </dev/null; then
        say "that failed. Install $* by hand, then run this script again."
        return 1
    fi
}

# Takes PROGRAM:PACKAGE pairs, and installs the package of each program that is missing.
require() {
    local pair missing=()
    for pair in "$@"; do
        has "${pair%%:*}" || missing+=("${pair#*:}")
    done
    [ ${#missing[@]} -eq 0 ] || install_packages "${missing[@]}"
}

# Makes a Python environment in the folder $1, if there is none, and installs the packages that follow.
python_environment() {
    require python3:python3
    if [ ! -x "$1/bin/pip" ]; then
        python3 -c 'import ensurepip' 2>/dev/null || install_packages python3-venv
        python3 -m venv "$1"
    fi
    "$1/bin/pip" install --quiet --disable-pip-version-check "${@:2}"
}

# Lints the Python package's source and the notebook, with the ruff and mypy that are on the PATH.
lint_python_package() {
    ruff check crates/python docs/notebook.ipynb
    ruff format --check crates/python docs/notebook.ipynb
    mypy crates/python/mtoh crates/python/backend crates/python/tests
}

# Explains the cases in which gmp-mpfr-sys is known not to build GMP, before cargo fails less clearly.
check_gmp_can_build() {
    local folder=${CARGO_TARGET_DIR:-target} target=${CARGO_BUILD_TARGET:-}
    [ -n "$target" ] || target=$(rustc -vV | sed -n 's/^host: //p')
    if [[ $target == *-windows-msvc ]]; then
        say "GMP cannot be built with Rust's MSVC toolchain ($target)."
        say "Use WSL, or Rust's GNU toolchain in an MSYS2 MinGW terminal."
        return 1
    fi
    # A folder that holds a finished build has shown that it works.
    [ ! -e "$folder/$1/mtoh" ] || return 0
    [[ $folder == /* ]] || folder=$(pwd -P)/$folder
    # The crate's docs rule out spaces, and GMP's configure script refuses the others.
    # This only warns, since the crate may have a copy of GMP in its cache from an earlier build.
    if [[ $folder == *[[:space:]\\\"\#\$\&\'\`]* ]]; then
        say "warning: GMP is known not to build in $folder, because that path has a space or one of \" ' \` \\ # \$ &."
        say "If the build fails, move the project, or set CARGO_TARGET_DIR to a folder with a plain path."
    fi
}

# Makes sure that cargo can build the workspace in the given profile's folder (debug or release).
prepare_build() {
    has cargo || PATH="${CARGO_HOME:-$HOME/.cargo}/bin:$PATH"
    if ! has cargo; then
        say "Rust is missing. Install it from https://rustup.rs, then run this script again."
        return 1
    fi
    check_gmp_can_build "$1" || return 1
    # rug compiles GMP, MPFR and MPC from source. Debian's gcc only recommends the C headers.
    local compiler=gcc
    [ "$(package_manager)" != apt-get ] || compiler="gcc libc6-dev"
    require "cc:$compiler" make:make m4:m4 diff:diffutils || return 1
    if [ ! -e "${CARGO_TARGET_DIR:-target}/$1/mtoh" ]; then
        say "the first build compiles GMP and takes several minutes; later ones are quick."
    fi
}
