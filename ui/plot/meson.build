plot_sources = files(
  'fl-export.c',
  'fl-figure-draw.c',
  'fl-picture.c',
  'fl-plot-draw.c',
  'fl-plot.c',
  'fl-quantity.c',
  'fl-scale.c',
  'fl-series-draw.c',
  'fl-study-figure.c',
  'fl-text.c',
  'fl-theme.c',
  'fl-view.c',
  'study/fl-detail-plot.c',
  'study/fl-load-plot.c',
  'study/fl-parameter-plot.c',
  'study/fl-study-legend.c',
  'study/fl-study-values.c',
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
