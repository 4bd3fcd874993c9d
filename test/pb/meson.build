test_sources += files(
  'polisher_test.cpp',
)
