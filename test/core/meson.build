test_sources += files(
  'arithmetic_test.cpp',
  'cgroup_test.cpp',
  'classic_test.cpp',
  'congruence_test.cpp',
  'decimal_test.cpp',
  'engine_test.cpp',
  'inprocessing_test.cpp',
  'integer_test.cpp',
  'kernel_test.cpp',
  'simplifiers_test.cpp',
)
