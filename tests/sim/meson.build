sim_support_dep = declare_dependency(
  link_with: static_library('fl-sim-support', 'fl-sim-support.c', dependencies: [sim_dep, support_dep]),
  dependencies: [sim_dep, support_dep],
)

sim_tests = [
  'properties',
  'runs',
  'statistics',
  'timing',
]

foreach name : sim_tests
  program = executable('test-' + name, 'test-@0@.c'.format(name), dependencies: sim_support_dep)
  test(name, program, suite: 'sim', kwargs: test_options)
endforeach
