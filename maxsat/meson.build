maxsat_sources = files(
  'clique_search.cpp',
  'resolution/residue.cpp',
  'resolution/residue_bound.cpp',
  'resolution/resolution_search.cpp',
  'soft_cliques.cpp',
)

maxsat = declare_dependency(
  link_with: static_library('maxsat', maxsat_sources, cpp_pch: standard_headers, dependencies: [pb, boost]),
  dependencies: [pb],
)
