state_library = static_library('cp-state',
  files(
    'backdrop.c', 'catalogue.c', 'document.c', 'energies.c', 'energy-csv.c', 'energy-plot.c', 'examples.c',
    'handouts.c', 'job.c', 'lesson.c', 'pedigree.c', 'player.c', 'preferences.c', 'rebuild.c', 'recovery.c',
    'session-focus.c', 'session.c', 'study.c', 'view.c', 'worksheet.c',
  ),
  dependencies: [edit, gio],
)
state = declare_dependency(link_with: state_library, dependencies: [edit, gio])
