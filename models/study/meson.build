study_sources = files(
)

study_deps = [formats_dep, analytic_dep, sim_dep, threads_dep]
study_dep = declare_dependency(
  link_with: static_library('fl-study', study_sources, c_args: source_args, dependencies: study_deps),
  dependencies: study_deps,
)
