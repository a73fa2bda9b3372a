analytic_tests = [
]

foreach name : analytic_tests
  program = executable('test-' + name, 'test-@0@.c'.format(name), dependencies: analytic_dep)
  test(name, program, suite: 'analytic', kwargs: test_options)
endforeach
