api_sources = files(
  'certificate.cpp',
  'enumeration.cpp',
  'preparation.cpp',
  'run.cpp',
  'schedule/line_up.cpp',
  'schedule/noticeboard.cpp',
  'schedule/optimiser.cpp',
  'schedule/portfolio.cpp',
  'schedule/schedule.cpp',
)

api = declare_dependency(
  link_with: static_library('api', api_sources, dependencies: [core, parsers, encodings, pb, maxsat, boost, fmt]),
  dependencies: [core, parsers, encodings, pb, maxsat],
)
