rig_library = static_library('test-rig', files('judge.c', 'rig.c', 'shapes.c'), dependencies: support)
rig = declare_dependency(link_with: rig_library, dependencies: support)

foreach name : ['cycle', 'drive', 'motion', 'random', 'singular']
  test('motion-' + name, executable('test-' + name, 'test-' + name + '.c', dependencies: rig), suite: 'motion', kwargs: test_options)
endforeach

slvs = cc.find_library('slvs', has_headers: 'slvs.h', header_prefix: '#include <string.h>', required: false)
if slvs.found()
  benchmark('motion', executable('benchmark-motion', 'benchmark.c', dependencies: [rig, slvs]), suite: 'motion', timeout: 300, verbose: true)
endif
