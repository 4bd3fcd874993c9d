core_sources = files(
  'decide/activity_heap.cpp',
  'decide/brancher.cpp',
  'decide/phases.cpp',
  'decide/recency_queue.cpp',
  'decide/restart_policy.cpp',
  'engine.cpp',
  'learn/arithmetic.cpp',
  'learn/clause_analyser.cpp',
  'learn/cut.cpp',
  'learn/cutting_planes.cpp',
  'learn/learner.cpp',
  'learn/learning_policy.cpp',
  'learn/reducer.cpp',
  'model/inequality.cpp',
  'model/integer.cpp',
  'model/pricing.cpp',
  'propagate/cardinality_propagator.cpp',
  'propagate/clause_propagator.cpp',
  'propagate/database.cpp',
  'propagate/pb_propagator.cpp',
  'search/kernel.cpp',
  'search/search.cpp',
  'simplify/root_simplifier.cpp',
  'store/arena.cpp',
)
subdir('graph')

core = declare_dependency(
  include_directories: root,
  link_with: static_library('core', core_sources, include_directories: root, dependencies: [boost, fmt]),
)
