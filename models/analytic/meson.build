analytic_sources = files(
  'numeric/fl-dense.c',
  'numeric/fl-fixed-point.c',
  'papers/fl-closed-tree-rule.c',
  'papers/fl-closed-tree.c',
  'papers/fl-dropping.c',
  'papers/fl-hol-chain.c',
  'papers/fl-hol.c',
  'papers/fl-input-queued.c',
  'papers/fl-non-uniform-chain.c',
  'papers/fl-non-uniform-fluid.c',
  'papers/fl-non-uniform.c',
  'papers/fl-output-queued.c',
  'papers/fl-paper-settings.c',
  'papers/fl-paper.c',
  'papers/fl-polling-chain.c',
  'papers/fl-polling-levels.c',
  'papers/fl-polling-phases.c',
  'papers/fl-polling-rule.c',
  'papers/fl-polling.c',
  'papers/fl-readings.c',
  'papers/fl-stations.c',
  'papers/fl-tree.c',
  'papers/fl-two-station.c',
  'papers/fl-voq.c',
)

analytic_deps = [design_dep, gsl_dep]
analytic_dep = declare_dependency(
  link_with: static_library('fl-analytic', analytic_sources, c_args: source_args, dependencies: analytic_deps),
  dependencies: analytic_deps,
)
