plot_tests = [
  'pictures',
  'scales',
  'study-figures',
  'topology',
]

plot_support = static_library('fl-plot-support', 'fl-plot-support.c', dependencies: plot_dep)
foreach name : plot_tests
  program = executable('test-' + name, 'test-@0@.c'.format(name), link_with: plot_support,
                       dependencies: [plot_dep, support_dep])
  test(name, program, suite: 'plot', kwargs: test_options)
endforeach
