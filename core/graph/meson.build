core_sources += files(
  'backdoor.cpp',
  'clause_graph.cpp',
  'graph_resolution.cpp',
  'graph_resolver.cpp',
)
