md4c = dependency('md4c', include_type: 'system')
manual_library = static_library('cp-manual', files('article.c', 'manual.c'),
  include_directories: root_include,
  dependencies: [glib, md4c],
)
manual = declare_dependency(link_with: manual_library, include_directories: root_include, dependencies: glib)
