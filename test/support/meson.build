test_sources += files(
  'families.cpp',
  'random_instances.cpp',
  'structured_instances.cpp',
)
