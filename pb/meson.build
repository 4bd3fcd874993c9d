pb_sources = files(
  'black_box.cpp',
  'clausal_bound.cpp',
  'core_guided.cpp',
  'cost_bound.cpp',
  'enumerator.cpp',
  'gray_box_enumerator.cpp',
  'incumbent.cpp',
  'landscape.cpp',
  'local_search.cpp',
  'polisher.cpp',
  'reformulation.cpp',
  'steering.cpp',
)

pb = declare_dependency(
  link_with: static_library('pb', pb_sources, dependencies: [core, encodings, boost, fmt]),
  dependencies: [core, encodings],
)
