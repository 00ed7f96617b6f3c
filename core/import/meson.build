yaml = dependency('yaml-0.1', include_type: 'system')
import_library = static_library('cp-import',
  files(
    'dxf-entities.c', 'dxf-reader.c', 'foreign.c', 'import.c', 'inputs.c', 'linkage2-parts.c', 'linkage2.c', 'masses.c',
    'pmks-json.c', 'pmks-text.c', 'pmks.c', 'pyslvs-expression.c', 'pyslvs.c', 'tracing.c', 'yaml-tree.c',
  ),
  dependencies: [core, yaml],
)
core = declare_dependency(link_with: import_library, dependencies: [core, yaml])
