edit_library = static_library('cp-edit',
  files(
    'build.c', 'clipboard.c', 'history.c', 'pick.c', 'properties.c', 'repose.c', 'restructure.c', 'setters.c',
    'settle.c', 'sites.c', 'snap.c', 'steps.c', 'transform.c',
  ),
  dependencies: draw,
)
edit = declare_dependency(link_with: edit_library, dependencies: draw)
