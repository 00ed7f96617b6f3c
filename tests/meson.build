gsl = dependency('gsl', include_type: 'system')

test_env = environment({
  'G_TEST_SRCDIR': meson.project_source_root(),
  'G_TEST_BUILDDIR': meson.project_build_root(),
  'G_DEBUG': 'fatal-warnings',
  'G_SLICE': 'always-malloc',
  'LC_ALL': 'C.UTF-8',
  'XDG_CONFIG_HOME': meson.current_build_dir() / 'no-preferences',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'support/leaks.txt',
})
test_options = {'env': test_env, 'protocol': 'tap', 'timeout': 900}

support_library = static_library('test-support', files('support/designs.c', 'support/physics.c'), dependencies: [core, gsl])
support = declare_dependency(link_with: support_library, dependencies: [core, gsl])

subdir('atlas')
subdir('benches')
subdir('cli')
subdir('coils')
subdir('core')
subdir('hardware')
subdir('desktop')
subdir('exports')
subdir('fuzz')
subdir('import')
subdir('motion')
subdir('forces')
subdir('ui')
subdir('window')
