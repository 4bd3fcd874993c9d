parsers_sources = files(
  'answer.cpp',
  'checker_dialect.cpp',
  'dimacs.cpp',
  'format_detection.cpp',
  'logic/formula_reader.cpp',
  'logic/graph_builder.cpp',
  'logic/smt_functions.cpp',
  'logic/smt_reader.cpp',
  'logic/smt_terms.cpp',
  'logic/smt_tokens.cpp',
  'logic/term_text.cpp',
  'model_reader.cpp',
  'model_text.cpp',
  'name_table.cpp',
  'opb.cpp',
  'opb_sums.cpp',
  'problem_text.cpp',
  'read.cpp',
  'strict_names.cpp',
  'text/archive.cpp',
  'text/byte_source.cpp',
  'text/characters.cpp',
  'text/encoding.cpp',
  'text/gzip_bzip2.cpp',
  'text/scanner.cpp',
  'text/xz_lzma.cpp',
  'text/zstd.cpp',
)

decompressors = [
  dependency('zlib', include_type: 'system'),
  compiler.find_library('bz2', has_headers: 'bzlib.h'),
  dependency('liblzma', include_type: 'system'),
  dependency('libzstd', include_type: 'system'),
]

parsers = declare_dependency(
  link_with: static_library('parsers', parsers_sources, cpp_pch: standard_headers, dependencies: [core, fmt, decompressors]),
  dependencies: [core, decompressors],
)
