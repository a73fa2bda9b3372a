paper_support_dep = declare_dependency(
  link_with: static_library('fl-paper-support', 'fl-paper-support.c', dependencies: analytic_dep),
  dependencies: [plot_dep, sim_support_dep],
)

paper_tests = {
  'applied': 'papers',
  'models': 'papers',
  'options': 'papers',
  'sweeps': ['papers', 'threads'],
  'twins': 'papers',
}

foreach name, suite : paper_tests
  program = executable('test-' + name, 'test-@0@.c'.format(name), dependencies: paper_support_dep)
  test(name, program, suite: suite, kwargs: test_options)
endforeach
