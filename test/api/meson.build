test_sources += files(
  'run_test.cpp',
)
