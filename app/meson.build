start_up = files('language.c', 'nearby.c')

subdir('cli')

studio = executable('counterpoise',
  start_up,
  files(
    'studio/action-states.c', 'studio/backdrop-actions.c', 'studio/balancer-actions.c', 'studio/desk-actions.c',
    'studio/dialogs.c', 'studio/edit-actions.c', 'studio/explore-actions.c', 'studio/export-actions.c',
    'studio/file-actions.c', 'studio/help.c', 'studio/import-actions.c', 'studio/import-dialog.c',
    'studio/lesson-actions.c', 'studio/locate.c', 'studio/main.c', 'studio/notices.c', 'studio/pages.c',
    'studio/recent.c', 'studio/shortcuts.c', 'studio/step-actions.c', 'studio/tour.c', 'studio/view-actions.c',
    'studio/window-state.c', 'studio/window.c',
  ),
  dependencies: [widgets, resources],
  install: true,
)
