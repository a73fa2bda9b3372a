formats_tests = [
]

foreach name : formats_tests
  program = executable('test-' + name, 'test-@0@.c'.format(name), dependencies: formats_dep)
  test(name, program, suite: 'formats', kwargs: test_options)
endforeach
