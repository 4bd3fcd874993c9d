test_sources += files(
  'clique_search_test.cpp',
  'resolution_search_test.cpp',
  'soft_cliques_test.cpp',
)
