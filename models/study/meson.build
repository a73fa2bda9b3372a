study_sources = files(
  'cluster/fl-cluster-settings.c',
  'cluster/fl-cluster.c',
  'cluster/fl-plan.c',
  'cluster/fl-slurm.c',
  'fl-bottleneck.c',
  'fl-case-models.c',
  'fl-case-sim.c',
  'fl-case.c',
  'fl-comparison.c',
  'fl-journal.c',
  'fl-loads.c',
  'fl-record.c',
  'fl-replays.c',
  'fl-results-table.c',
  'fl-results.c',
  'fl-runner.c',
  'fl-store.c',
  'fl-study.c',
  'fl-table.c',
  'fl-values.c',
  'fl-variants.c',
  'sweep/fl-sweep-plan.c',
  'sweep/fl-sweep-results.c',
  'sweep/fl-sweep.c',
  'twins/fl-twin-events.c',
  'twins/fl-twin-switches.c',
  'twins/fl-twin-trees.c',
  'twins/fl-twin.c',
)

json_dep = dependency('json-glib-1.0', include_type: 'system')
study_deps = [formats_dep, analytic_dep, sim_dep, json_dep, threads_dep]
study_dep = declare_dependency(
  link_with: static_library('fl-study', study_sources, c_args: source_args, dependencies: study_deps),
  dependencies: study_deps,
)
