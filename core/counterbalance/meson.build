nlopt = dependency('nlopt', include_type: 'system')
counterbalance_library = static_library('cp-counterbalance', files('arm.c', 'fit.c', 'layout.c', 'unit.c'), dependencies: [model, nlopt])
counterbalance = declare_dependency(link_with: counterbalance_library, dependencies: model)
