maxsat_sources = files(
  'soft_cliques.cpp',
)

maxsat = declare_dependency(
  link_with: static_library('maxsat', maxsat_sources, dependencies: [pb, boost]),
  dependencies: [pb],
)
