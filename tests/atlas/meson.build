atlas_support = declare_dependency(
  link_with: static_library('atlas-support', files('support.c'), dependencies: support),
  dependencies: support,
)
foreach name : ['enumeration', 'specimens', 'kinds', 'family', 'building', 'formulas', 'learning', 'latex', 'commands']
  test(name, executable('test-' + name, 'test-' + name + '.c', dependencies: atlas_support),
    suite: 'atlas', depends: cli, kwargs: test_options)
endforeach
