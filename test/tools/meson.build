test_sources += files(
  'process_test.cpp',
  'report_test.cpp',
)
thread_test_sources += files('relay_test.cpp')
