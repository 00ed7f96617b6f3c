widgets_library = static_library('cp-widgets',
  files(
    'aside.c', 'atlas-page.c', 'canvas-keys.c', 'canvas-pointer.c', 'canvas-prompt.c', 'canvas.c',
    'desk-bar.c', 'desk-controls.c', 'desk-drawings.c', 'desk-exhibits.c', 'desk-facts.c', 'desk-figure.c', 'desk-page.c',
    'derivation-list.c', 'energy-view.c', 'equation-view.c', 'family-page.c', 'field.c', 'freedom-list.c',
    'gallery.c', 'inspector.c', 'panel.c', 'parts-list.c', 'play-bar.c', 'practice-panel.c', 'sheet.c',
    'space-panel.c', 'spaces-page.c', 'spring-list.c', 'start-page.c', 'status-line.c', 'stock-panel.c',
    'thumbnail.c', 'toolbar.c', 'verdict.c',
  ),
  files('article-view.c', 'manual-window.c'),
  dependencies: [desks, manual, tools, gtk, adwaita],
)
widgets = declare_dependency(link_with: widgets_library, dependencies: [desks, manual, tools, gtk, adwaita])
