sim_sources = files(
)

sim_deps = [design_dep, gsl_dep]
sim_dep = declare_dependency(
  link_with: static_library('fl-sim', sim_sources, c_args: source_args, dependencies: sim_deps),
  dependencies: sim_deps,
)
