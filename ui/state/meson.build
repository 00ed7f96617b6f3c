state_library = static_library('cp-state',
  files(
    'document.c', 'energies.c', 'energy-plot.c', 'examples.c', 'player.c', 'preferences.c', 'recovery.c',
    'session.c', 'study.c', 'view.c',
  ),
  dependencies: [edit, gio],
)
state = declare_dependency(link_with: state_library, dependencies: [edit, gio])
