design_tests = [
]

foreach name : design_tests
  program = executable('test-' + name, 'test-@0@.c'.format(name), dependencies: design_dep)
  test(name, program, suite: 'design', kwargs: test_options)
endforeach

test('design', executable('test-design',
    'compile-tests.c',
    'deadlock-tests.c',
    'generate-tests.c',
    'graph-tests.c',
    'param-tests.c',
    'pattern-tests.c',
    'reservation-tests.c',
    'routing-tests.c',
    'test-design.c',
    dependencies: [support_dep, sim_dep],
  ),
  suite: 'design',
  kwargs: test_options,
)
