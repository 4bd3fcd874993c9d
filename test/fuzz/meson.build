test_sources += files('targets.cpp', 'targets_test.cpp')

# Only Clang links it, through tools/fuzz.
executable(
  'fuzzer',
  'entry.cpp',
  'targets.cpp',
  dependencies: layers + [tools, boost, fmt],
  link_args: '-fsanitize=fuzzer',
  build_by_default: false,
)
