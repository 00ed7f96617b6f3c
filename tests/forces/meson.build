laws_library = static_library('test-laws', files('laws.c', 'free-bodies.c'), dependencies: rig)
laws = declare_dependency(link_with: laws_library, dependencies: rig)

foreach name : ['fall', 'loads', 'moves', 'random', 'singular']
  test('forces-' + name, executable('test-' + name, 'test-' + name + '.c', dependencies: laws), suite: 'forces', kwargs: test_options)
endforeach
test('forces-commands', find_program('test-commands'), depends: cli, suite: 'forces', kwargs: test_options)
test('forces-desks', executable('test-desks', 'test-desks.c', dependencies: [rig, desks]), suite: 'forces', kwargs: test_options)
