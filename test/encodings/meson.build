test_sources += files(
  'conversion_test.cpp',
  'linearise_test.cpp',
  'sum_encodings_test.cpp',
)
