support_dep = declare_dependency(
  link_with: static_library('fl-test-support', 'fl-random-design.c', 'fl-test-design.c',
                            dependencies: design_dep),
  dependencies: design_dep,
)
