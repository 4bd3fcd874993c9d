project(
  'ratchet',
  'cpp',
  version: '0.2.0',
  license: 'MIT',
  meson_version: '>=0.61',
  default_options: [
    'cpp_std=c++20',
    'buildtype=release',
    'b_ndebug=if-release',
    'warning_level=3',
    # Compiling many files as one saves a third of the build time. So two files of one layer must not give the same
    # name to different things, even in an anonymous namespace.
    'unity=on',
    'unity_size=20',
  ],
)

compiler = meson.get_compiler('cpp')
if compiler.get_id() == 'gcc' and compiler.version().startswith('12.')
  # At -O3, GCC 12 sees overlapping copies in plain std::string assignments.
  add_project_arguments('-Wno-restrict', language: 'cpp')
endif

root = include_directories('.')
boost = dependency('boost', include_type: 'system')
fmt = dependency('fmt', include_type: 'system')
version_macro = '-DRATCHET_VERSION="@0@"'.format(meson.project_version())

# The command line and the tests spend no time worth optimising, and -O3 doubles their build time.
lightly_optimised = get_option('optimization') == '3' ? ['optimization=1'] : []

# Lowest first. Each folder declares a dependency of its own name.
layer_names = [
  'core',
  'parsers',
  'encodings',
  'pb',
  'maxsat',
  'api',
]
layers = []
foreach name : layer_names
  subdir(name)
  layers += get_variable(name)
endforeach

# A parent project wants only the library.
if meson.is_subproject()
  subdir_done()
endif

subdir('tools')
# A sanitizer brings its own operator new.
allocation = get_option('b_sanitize') == 'none' ? files('tools/process/allocation.cpp') : []
# GCC takes an operator delete that it has inlined for a mismatched free.
unbatched = ['unity=off']
# Declared here so that it is built at the top of the build folder.
ratchet = executable(
  'ratchet',
  'tools/main.cpp',
  allocation,
  dependencies: tools,
  install: true,
  override_options: unbatched,
)
if mpi.found()
  executable(
    'ratchet-mpi',
    'tools/cluster/main.cpp',
    'tools/cluster/world.cpp',
    allocation,
    cpp_args: '-DOMPI_SKIP_MPICXX',
    dependencies: [cluster, mpi],
    install: true,
    override_options: unbatched,
  )
endif
if not get_option('python')
  install_man('docs/ratchet.1')
endif

if get_option('tests')
  subdir('test')
endif
