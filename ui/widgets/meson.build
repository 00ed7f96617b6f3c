widgets_library = static_library('cp-widgets',
  files(
    'article-view.c', 'aside.c', 'atlas-page.c', 'canvas-keys.c', 'canvas-pointer.c', 'canvas-prompt.c', 'canvas.c',
    'derivation-list.c', 'desk-bar.c', 'desk-controls.c', 'desk-drawings.c', 'desk-exhibits.c', 'desk-facts.c',
    'desk-figure.c', 'desk-page.c', 'energy-view.c', 'equation-view.c', 'family-page.c', 'field.c', 'freedom-list.c',
    'gallery.c', 'inspector.c', 'manual-window.c', 'panel.c', 'parts-list.c', 'play-bar.c', 'practice-panel.c',
    'sheet.c', 'space-panel.c', 'spaces-page.c', 'spring-list.c', 'start-page.c', 'status-line.c', 'stock-panel.c',
    'thumbnail.c', 'toolbar.c', 'verdict.c',
  ),
  dependencies: [desks, manual, tools, gtk, adwaita],
)
widgets = declare_dependency(link_with: widgets_library, dependencies: [desks, manual, tools, gtk, adwaita])
