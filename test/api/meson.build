test_sources += files(
  'enumeration_test.cpp',
  'optimiser_test.cpp',
  'run_test.cpp',
  'solver_test.cpp',
  'solver_use_test.cpp',
)
