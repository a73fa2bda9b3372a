ui_sources = files(
  'fl-compat.c',
  'fl-style.c',
  'inspector/fl-classes.c',
  'inspector/fl-design-page.c',
  'inspector/fl-inspector.c',
  'inspector/fl-param-form.c',
  'inspector/fl-param-group.c',
  'inspector/fl-param-row.c',
  'inspector/fl-run-params.c',
  'inspector/fl-selection-page.c',
  'inspector/fl-study-page.c',
  'inspector/fl-target.c',
  'inspector/fl-typed-values.c',
  'inspector/fl-values-popover.c',
  'window/fl-application.c',
  'window/fl-examples.c',
  'window/fl-gallery.c',
  'window/fl-job.c',
  'window/fl-origin.c',
  'window/fl-progress-view.c',
  'window/fl-recovery.c',
  'window/fl-remembered.c',
  'window/fl-report.c',
  'window/fl-window-actions.c',
  'window/fl-window-open.c',
  'window/fl-window-recovery.c',
  'window/fl-window-save.c',
  'window/fl-window.c',
  'workspace/fl-history.c',
  'workspace/fl-same-study.c',
  'workspace/fl-workspace.c',
)

ui_resources = import('gnome').compile_resources(
  'fl-resources', 'flitscope.gresource.xml',
  source_dir: ['.', '../data'],
  c_name: 'fl',
  extra_args: '--manual-register',
)

ui_deps = [plot_dep, dependency('libadwaita-1', version: '>= 1.2', include_type: 'system')]
ui_dep = declare_dependency(
  link_with: static_library('fl-ui', ui_sources, ui_resources, c_args: source_args,
                            dependencies: ui_deps),
  dependencies: ui_deps,
)
