design_tests = [
]

foreach name : design_tests
  program = executable('test-' + name, 'test-@0@.c'.format(name), dependencies: design_dep)
  test(name, program, suite: 'design', kwargs: test_options)
endforeach
