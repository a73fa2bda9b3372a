plot_tests = [
]

foreach name : plot_tests
  program = executable('test-' + name, 'test-@0@.c'.format(name), dependencies: plot_dep)
  test(name, program, suite: 'plot', kwargs: test_options)
endforeach
