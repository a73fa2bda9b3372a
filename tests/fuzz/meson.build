# Built with -Dfuzz=true and clang. docs/formats.md says how to run them.
fuzzed_formats = [
  'anynet', 'auto', 'booksim', 'document', 'dot', 'edges', 'graphml', 'matrix', 'noxim',
  'noxim-routes', 'noxim-trace', 'noxim-traffic', 'tgff', 'trace',
]

foreach format : fuzzed_formats
  executable(
    'fuzz-' + format, 'fuzz-reader.c',
    c_args: '-DFL_FUZZ_FORMAT="@0@"'.format(format),
    link_args: '-fsanitize=fuzzer',
    dependencies: formats_dep,
  )
endforeach
