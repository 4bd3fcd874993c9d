pb_sources = files(
  'black_box.cpp',
  'clausal_bound.cpp',
  'cost_bound.cpp',
  'enumerator.cpp',
  'gray_box_enumerator.cpp',
  'incumbent.cpp',
  'polisher.cpp',
  'steering.cpp',
)

pb = declare_dependency(
  link_with: static_library('pb', pb_sources, dependencies: [core, encodings, boost, fmt]),
  dependencies: [core, encodings],
)
