test_sources += files(
  'soft_cliques_test.cpp',
)
