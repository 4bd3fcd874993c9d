doctest = dependency('doctest', include_type: 'system', required: false)
if not doctest.found()
  # Debian's package has no pkg-config file, and CMake may be absent.
  compiler.has_header('doctest/doctest.h', required: true)
endif

# Each folder adds its files to test_sources.
test_sources = files('main.cpp')
subdir('support')
subdir('core')
subdir('graph')
subdir('parsers')
subdir('encodings')
subdir('pb')
subdir('maxsat')
subdir('api')
subdir('tools')

unit_tests = executable(
  'unit_tests',
  test_sources,
  # Assertions that expand to one call compile several times faster.
  cpp_args: ['-DDOCTEST_CONFIG_SUPER_FAST_ASSERTS'],
  dependencies: layers + [tools, boost, fmt, doctest],
  override_options: lightly_optimised,
)
test('unit', unit_tests, timeout: 600)

executable(
  'ratchet-variant',
  'variant.cpp',
  'support/random_instances.cpp',
  dependencies: layers + [tools, boost, fmt],
  override_options: lightly_optimised,
)
