api_sources = files(
  'certificate.cpp',
  'enumeration.cpp',
  'portfolio.cpp',
  'preparation.cpp',
  'run.cpp',
)

api = declare_dependency(
  link_with: static_library('api', api_sources, dependencies: [core, parsers, encodings, pb, maxsat, boost, fmt]),
  dependencies: [core, parsers, encodings, pb, maxsat],
)
