api_sources = files(
  'run.cpp',
)

api = declare_dependency(
  link_with: static_library('api', api_sources, dependencies: [core, encodings, pb, boost, fmt]),
  dependencies: [core, encodings, pb],
)
