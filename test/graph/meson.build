test_sources += files(
  'backdoor_test.cpp',
  'clause_graph_test.cpp',
  'graph_resolution_test.cpp',
)
