encodings_sources = files(
  'formula_builder.cpp',
  'linearise.cpp',
  'products.cpp',
)

encodings = declare_dependency(
  link_with: static_library('encodings', encodings_sources, dependencies: [core, boost, fmt]),
  dependencies: [core],
)
