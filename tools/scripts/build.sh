# Sourced by the scripts in tools/, with the project's root as the working folder.

source tools/scripts/packages.sh

python_tools=.tools/python/bin

# Sets a build folder up with the given Meson options, unless that is done.
configure() {
    local folder=$1
    shift
    if [[ -f $folder/build.ninja ]]; then
        ninja -C "$folder" build.ninja >/dev/null
    elif [[ -f $folder/meson-private/coredata.dat ]]; then
        meson setup --reconfigure "$folder" "$@"
    else
        meson setup "$folder" "$@"
    fi
}

# Each compiler takes hundreds of megabytes, so Ninja's default of two more than the cores only hurts.
job_count() {
    echo "${JOBS:-$(getconf _NPROCESSORS_ONLN)}"
}

compile() {
    local folder=$1
    shift
    ninja -C "$folder" -j "$(job_count)" "$@"
}

optimised_test_options=(-Dtests=true -Dwerror=true -Dmpi=enabled)

configure_optimised_tests() {
    configure build-test "${optimised_test_options[@]}"
}

# UBSan's checks of each pointer take a third of the time, and ASan finds most of what they do. tools/fuzz keeps them.
# Neither sanitized build has line numbers, which slow the compiler; `meson configure FOLDER -Ddebug=true` adds them.
configure_sanitized_tests() {
    local pointers=null,alignment,vptr,pointer-overflow,object-size
    configure build-sanitize -Dtests=true -Dwerror=true -Doptimization=g -Db_ndebug=false \
        -Db_sanitize=address,undefined \
        -Dcpp_args="-fno-sanitize=$pointers -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS"
}

configure_threads_tests() {
    configure build-threads -Dtests=true -Dwerror=true -Doptimization=g -Db_ndebug=false \
        -Db_sanitize=thread
}

# Never built: clang-tidy reads its batches, and needs far less memory for a large one than the compiler does.
configure_lint() {
    configure build-lint -Dunity_size=40 -Dtests=true -Dmpi=enabled
}

# Nor is this, for single files, where no batch hides a missing include.
configure_lint_each() {
    configure build-lint-each -Dunity=off -Dtests=true -Dmpi=enabled
}

configure_fuzzer() {
    CXX=clang++ configure build-fuzz -Dtests=true -Doptimization=1 -Db_ndebug=false -Db_sanitize=address,undefined \
        -Db_lundef=false -Dcpp_args='-g1 -fsanitize=fuzzer-no-link -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS'
}

# Makes a virtual environment in the folder, with the requirements, unless that is done.
require_python_tools() {
    local folder=$1 requirements=$2
    if ! cmp -s "$requirements" "$folder/requirements.txt"; then
        python3 -m venv "$folder"
        "$folder/bin/pip" install --quiet --disable-pip-version-check -r "$requirements"
        cp "$requirements" "$folder/requirements.txt"
    fi
}

require_test_tools() {
    require "${program_needs[@]}" "${test_needs[@]}"
    require_python_tools .tools/python test/requirements.txt
}
