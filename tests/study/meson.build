study_tests = [
]

foreach name : study_tests
  program = executable('test-' + name, 'test-@0@.c'.format(name), dependencies: study_dep)
  test(name, program, suite: 'study', kwargs: test_options)
endforeach
