formats_sources = files(
)

formats_deps = [design_dep]
formats_dep = declare_dependency(
  link_with: static_library('fl-formats', formats_sources, c_args: source_args, dependencies: formats_deps),
  dependencies: formats_deps,
)
