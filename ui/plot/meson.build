plot_sources = files(
  'fl-figure-draw.c',
  'fl-plot-draw.c',
  'fl-plot.c',
  'fl-scale.c',
  'fl-series-draw.c',
  'fl-text.c',
  'fl-theme.c',
  'topology/fl-bend.c',
  'topology/fl-heat.c',
  'topology/fl-pen.c',
  'topology/fl-scene-pick.c',
  'topology/fl-scene.c',
  'topology/fl-topology-nodes.c',
  'topology/fl-topology-wires.c',
  'topology/fl-topology.c',
)

plot_deps = [study_dep, dependency('pangocairo', include_type: 'system')]
plot_dep = declare_dependency(
  link_with: static_library('fl-plot', plot_sources, c_args: source_args, dependencies: plot_deps),
  dependencies: plot_deps,
)
