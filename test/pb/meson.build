test_sources += files(
  'clausal_bound_test.cpp',
  'polisher_test.cpp',
)
