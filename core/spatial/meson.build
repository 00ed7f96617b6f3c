spatial_library = static_library('cp-spatial',
  files(
    'assemblies.c', 'design-map.c', 'jacobian.c', 'paparr.c', 'weightless.c', 'workspace.c',
  ),
  dependencies: [model, gio],
)
spatial = declare_dependency(link_with: spatial_library, dependencies: [model, gio])
