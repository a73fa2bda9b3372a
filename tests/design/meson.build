test('edit', executable('test-edit', 'test-edit.c', dependencies: support_dep),
     suite: 'design', kwargs: test_options)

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
