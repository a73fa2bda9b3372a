foreach name, suite : {'tables': 'study', 'runner': ['study', 'threads']}
  program = executable('test-' + name, 'test-@0@.c'.format(name), dependencies: [study_dep, support_dep, cli_test_dep])
  test(name, program, suite: suite, kwargs: test_options)
endforeach

test('search', executable('test-search', 'test-search.c', dependencies: [study_dep, support_dep]),
     suite: ['study', 'threads'], kwargs: test_options)
