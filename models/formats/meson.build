formats_sources = files(
  'booksim/fl-anynet.c',
  'booksim/fl-booksim-parse.c',
  'booksim/fl-booksim-pattern.c',
  'booksim/fl-booksim-read.c',
  'booksim/fl-booksim-router.c',
  'booksim/fl-booksim-topology.c',
  'booksim/fl-booksim-traffic.c',
  'document/fl-attributes.c',
  'document/fl-design-elements.c',
  'document/fl-document-read.c',
  'document/fl-document-write.c',
  'fl-encoding.c',
  'fl-foreign-config.c',
  'fl-formats.c',
  'fl-import.c',
  'fl-lines.c',
  'fl-notes.c',
  'fl-source.c',
  'fl-write-file.c',
  'fl-xml-reader.c',
  'fl-xml-writer.c',
)

formats_deps = [design_dep, dependency('libxml-2.0', include_type: 'system')]
formats_dep = declare_dependency(
  link_with: static_library('fl-formats', formats_sources, c_args: source_args, dependencies: formats_deps),
  dependencies: formats_deps,
)
