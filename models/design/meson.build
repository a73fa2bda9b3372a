design_sources = files(
)

design_deps = [root_dep, gio_dep, math_dep]
design_dep = declare_dependency(
  link_with: static_library('fl-design', design_sources, c_args: source_args, dependencies: design_deps),
  dependencies: design_deps,
)
