test_sources += files(
  'random_instances.cpp',
)
