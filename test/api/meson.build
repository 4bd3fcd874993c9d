test_sources += files(
  'cgroup_test.cpp',
  'enumeration_test.cpp',
  'exchange_test.cpp',
  'logic_test.cpp',
  'optimiser_test.cpp',
  'run_test.cpp',
  'solver_test.cpp',
  'solver_use_test.cpp',
)
thread_test_sources += files('team_test.cpp')
