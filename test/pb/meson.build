test_sources += files(
  'clausal_bound_test.cpp',
  'local_search_test.cpp',
  'polisher_test.cpp',
)
