sim_tests = [
]

foreach name : sim_tests
  program = executable('test-' + name, 'test-@0@.c'.format(name), dependencies: sim_dep)
  test(name, program, suite: 'sim', kwargs: test_options)
endforeach
