analytic_sources = files(
)

analytic_deps = [design_dep, gsl_dep]
analytic_dep = declare_dependency(
  link_with: static_library('fl-analytic', analytic_sources, c_args: source_args, dependencies: analytic_deps),
  dependencies: analytic_deps,
)
