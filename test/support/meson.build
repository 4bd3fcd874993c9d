test_sources += files(
  'random_instances.cpp',
  'structured_instances.cpp',
)
