start_up = files('language.c', 'nearby.c')

subdir('cli')

studio = executable('counterpoise',
  start_up,
  files('studio/import-actions.c', 'studio/import-dialog.c'),
  files('studio/help.c', 'studio/window-state.c'),
  files(
    'studio/action-states.c', 'studio/backdrop-actions.c', 'studio/desk-actions.c',
    'studio/dialogs.c', 'studio/edit-actions.c',
    'studio/explore-actions.c', 'studio/export-actions.c', 'studio/file-actions.c', 'studio/lesson-actions.c',
    'studio/locate.c',
    'studio/main.c', 'studio/notices.c', 'studio/pages.c', 'studio/recent.c', 'studio/shortcuts.c',
    'studio/balancer-actions.c',
    'studio/step-actions.c', 'studio/tour.c', 'studio/view-actions.c', 'studio/window.c',
  ),
  dependencies: [widgets, resources],
  install: true,
)
