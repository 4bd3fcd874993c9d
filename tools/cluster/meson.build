# All but the MPI calls, so that the tests can run many ranks in one process.
cluster = declare_dependency(
  dependencies: tools,
  link_with: static_library(
    'cluster',
    files('helper_rank.cpp', 'message.cpp', 'relay.cpp'),
    dependencies: tools_dependencies,
    build_by_default: false,
  ),
)

mpi = dependency('ompi-c', required: get_option('mpi'), include_type: 'system')
