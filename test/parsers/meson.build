test_sources += files(
  'answer_test.cpp',
  'archive_test.cpp',
  'checker_dialect_test.cpp',
  'dimacs_test.cpp',
  'format_detection_test.cpp',
  'logic_test.cpp',
  'model_text_test.cpp',
  'opb_names_test.cpp',
  'opb_test.cpp',
  'reading.cpp',
  'round_trip_test.cpp',
  'text_test.cpp',
)
