parallelograms_library = static_library('cp-parallelograms',
  files(
    'bed.c', 'four-bar.c', 'layouts.c', 'play.c',
  ),
  dependencies: model,
)
parallelograms = declare_dependency(link_with: parallelograms_library, dependencies: model)
