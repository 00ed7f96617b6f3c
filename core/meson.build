# One library per layer, so that a call upward does not link.
model_library = static_library('cp-model',
  files(
    'model/derive.c', 'model/design.c', 'model/error.c', 'model/graph.c', 'model/kind.c', 'model/linkage.c',
    'model/outline.c', 'model/settings.c', 'numeric/move.c', 'numeric/sparse-qr.c',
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
    'balance/approximate.c', 'balance/balancer.c', 'balance/choice.c', 'balance/conversion.c',
    'balance/counterweights.c', 'balance/derivation.c', 'balance/energy.c', 'balance/equation.c', 'balance/folding.c',
    'balance/formula.c', 'balance/joint-space.c', 'balance/lightest.c', 'balance/moments.c', 'balance/mounts.c',
    'balance/parts.c', 'balance/pin-sets.c', 'balance/post-play.c', 'balance/practice.c', 'balance/pulls.c',
    'balance/replacement.c', 'balance/retune.c', 'balance/rules.c', 'balance/samples.c', 'balance/search.c',
    'balance/slides.c', 'balance/space.c', 'balance/sparsest.c', 'balance/stage.c', 'balance/stands.c',
    'balance/strut-place.c', 'balance/strut.c', 'balance/sweep.c', 'balance/swings.c', 'balance/travel.c',
    'balance/tree.c', 'balance/uprights.c',
  ),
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
  files(
    'io/coil-spec.c', 'io/counterbalance-spec.c', 'io/csv-reader.c', 'io/csv.c', 'io/design-reader.c',
    'io/design-writer.c', 'io/draft.c', 'io/dxf-writer.c', 'io/element.c', 'io/explain-equation.c',
    'io/explain-escape.c', 'io/explain-formula.c', 'io/explain-json.c', 'io/explain-latex.c', 'io/explain-text.c',
    'io/file.c', 'io/mjcf-bodies.c', 'io/mjcf-keys.c', 'io/mjcf-model.c', 'io/mjcf.c', 'io/number.c', 'io/parts-csv.c',
    'io/residual-csv.c', 'io/spring-spec.c', 'io/step-reader.c', 'io/stock-cells.c', 'io/stock-reader.c', 'io/stock-typed.c',
    'io/stock-values.c', 'io/sweep-csv.c', 'io/text.c', 'io/xml-limits.c', 'io/xml.c',
  ),
  dependencies: [balance, coils, forces, libxml, json_glib],
)
core = declare_dependency(link_with: io_library, dependencies: [atlas, balance, coils, forces, libxml, json_glib])

subdir('import')
subdir('spatial')
