core_sources = files(
  'model/integer.cpp',
  'model/pricing.cpp',
)

core = declare_dependency(
  include_directories: root,
  link_with: static_library('core', core_sources, include_directories: root, dependencies: [boost, fmt]),
)
