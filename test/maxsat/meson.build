test_sources += files(
  'branch_and_bound_test.cpp',
  'clique_search_test.cpp',
  'core_sum_test.cpp',
  'oll_test.cpp',
  'soft_cliques_test.cpp',
)
