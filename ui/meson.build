ui_sources = files(
)

ui_deps = [plot_dep, dependency('libadwaita-1', version: '>= 1.2', include_type: 'system')]
ui_dep = declare_dependency(
  link_with: static_library('fl-ui', ui_sources, c_args: source_args, dependencies: ui_deps),
  dependencies: ui_deps,
)
