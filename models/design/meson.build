design_sources = files(
  'fl-design-settings.c',
  'fl-design.c',
  'fl-document.c',
  'fl-edit-arrange.c',
  'fl-edit-blocks.c',
  'fl-edit-grid.c',
  'fl-edit-grow.c',
  'fl-edit-incidence.c',
  'fl-edit-numbers.c',
  'fl-edit.c',
  'fl-error.c',
  'fl-layout-stress.c',
  'fl-layout.c',
  'fl-number.c',
  'fl-outcome.c',
  'fl-param-table.c',
  'fl-param.c',
  'fl-settings.c',
)

design_deps = [root_dep, gio_dep, math_dep]
design_dep = declare_dependency(
  link_with: static_library('fl-design', design_sources, c_args: source_args, dependencies: design_deps),
  dependencies: design_deps,
)
