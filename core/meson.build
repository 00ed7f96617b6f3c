# One library per layer, so that a call upward does not link.
model_library = static_library('cp-model',
  files(
    'model/derive.c', 'model/design.c', 'model/error.c', 'model/graph.c', 'model/kind.c', 'model/linkage.c',
    'model/outline.c', 'model/settings.c',
    'numeric/move.c', 'numeric/sparse-qr.c',
  ),
  include_directories: root_include,
  dependencies: [glib, math],
)
model = declare_dependency(link_with: model_library, include_directories: root_include, dependencies: [glib, math])

subdir('counterbalance')
subdir('motion')
subdir('parallelograms')

gsl = dependency('gsl', include_type: 'system')
balance_library = static_library('cp-balance',
  files(
    'balance/balancer.c', 'balance/conversion.c', 'balance/derivation.c', 'balance/energy.c', 'balance/equation.c',
    'balance/formula.c', 'balance/joint-space.c', 'balance/moments.c', 'balance/practice.c',
    'balance/rules.c', 'balance/slides.c', 'balance/stage.c', 'balance/sweep.c', 'balance/travel.c',
    'balance/tree.c', 'balance/uprights.c',
    'balance/replacement.c',
    'balance/choice.c', 'balance/lightest.c', 'balance/mounts.c', 'balance/parts.c', 'balance/pin-sets.c',
    'balance/search.c', 'balance/space.c', 'balance/sparsest.c',
    'balance/approximate.c', 'balance/counterweights.c', 'balance/pulls.c', 'balance/retune.c', 'balance/samples.c',
    'balance/strut.c', 'balance/strut-place.c',
    'balance/folding.c', 'balance/post-play.c', 'balance/swings.c',
  ),
  files('balance/stands.c'),
  c_args: lane_arguments,
  dependencies: [motion, parallelograms, gsl, nlopt],
)
balance = declare_dependency(link_with: balance_library, dependencies: [counterbalance, motion, parallelograms, gsl, nlopt])

subdir('coils')

subdir('forces')

nauty = dependency('nauty', include_type: 'system')
atlas_library = static_library('cp-atlas',
  files(
    'atlas/atlas.c', 'atlas/canon.c', 'atlas/chain.c', 'atlas/closure.c', 'atlas/clutter.c', 'atlas/enumerate.c',
    'atlas/family.c', 'atlas/growth.c', 'atlas/layout.c', 'atlas/parts.c', 'atlas/specimen.c',
  ),
  dependencies: [balance, gio, nauty],
)
atlas = declare_dependency(link_with: atlas_library, dependencies: [balance, gio])

io_library = static_library('cp-io',
  files('io/counterbalance-spec.c'),
  files(
    'io/draft.c', 'io/dxf-writer.c', 'io/mjcf.c', 'io/mjcf-bodies.c', 'io/mjcf-keys.c', 'io/mjcf-model.c',
    'io/csv.c',
    'io/design-reader.c', 'io/design-writer.c', 'io/element.c', 'io/explain-equation.c', 'io/explain-escape.c',
    'io/explain-formula.c', 'io/explain-json.c', 'io/explain-latex.c', 'io/explain-text.c',
    'io/file.c', 'io/number.c', 'io/spring-spec.c', 'io/sweep-csv.c', 'io/text.c', 'io/xml-limits.c',
    'io/xml.c',
  ),
  files('io/coil-spec.c', 'io/parts-csv.c', 'io/residual-csv.c'),
  files('io/csv-reader.c', 'io/stock-cells.c', 'io/stock-reader.c', 'io/stock-typed.c', 'io/stock-values.c'),
  dependencies: [balance, coils, forces, libxml, json_glib],
)
core = declare_dependency(link_with: io_library, dependencies: [atlas, balance, coils, forces, libxml, json_glib])

subdir('import')
subdir('spatial')
