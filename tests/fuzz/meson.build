# Compiled in every build, so that it keeps up with the readers. Only build-aux/fuzz links it.
fuzz_library = static_library('fuzz', 'fuzz.c', dependencies: core)
if get_option('c_args').contains('-fsanitize=fuzzer-no-link')
  executable('fuzz', link_whole: fuzz_library, dependencies: core, link_args: '-fsanitize=fuzzer')
endif
