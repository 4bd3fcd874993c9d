test_sources += files(
  'process_test.cpp',
  'report_test.cpp',
)
