# Sourced by tools/test: the proof checkers, built with cargo. Only the tests need them.

checkers=("veripb 3.0.2" "rate 0.3.0")
least_rust_minor=84

has_recent_cargo() {
    [[ $(cargo --version 2>/dev/null) =~ ^cargo\ 1\.([0-9]+) ]] && ((BASH_REMATCH[1] >= least_rust_minor))
}

# The default Rust of Debian 12 and of Ubuntu 24.04 is too old, but both package a newer one.
require_recent_cargo() {
    local package
    for package in cargo-web cargo-1.85 cargo; do
        has_recent_cargo && return
        require "$package command $package-of-a-recent-version" || true
        PATH=/usr/lib/rust-1.85/bin:$PATH
    done
    has_recent_cargo && return
    echo "ratchet: the proof checkers need Rust 1.$least_rust_minor or later; please install it" >&2
    return 1
}

install_checker() {
    local name version
    read -r name version <<<"$1"
    # The tests' proofs are small, so a quick build matters more than a quick checker.
    CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_OPT_LEVEL=1 \
        cargo install --quiet --locked --root .tools/checkers --version "$version" "$name"
}

# Builds the missing checkers in the background, on the core that installing other packages leaves idle.
start_checkers() {
    local entry missing=()
    PATH=$PWD/.tools/checkers/bin:$PATH
    checkers_job=
    for entry in "${checkers[@]}"; do
        [[ $("${entry% *}" --version 2>/dev/null) == *"${entry#* }"* ]] || missing+=("$entry")
    done
    ((${#missing[@]} > 0)) || return 0
    require "${program_needs[@]}"
    require_recent_cargo
    for entry in "${missing[@]}"; do
        install_checker "$entry" || exit
    done &
    checkers_job=$!
}

finish_checkers() {
    [[ -z $checkers_job ]] || wait "$checkers_job"
}
