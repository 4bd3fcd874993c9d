test_sources += files(
  'linearise_test.cpp',
)
