foreach name : ['desks', 'edits', 'plot', 'random-edits']
  test(name, executable('test-' + name, 'test-' + name + '.c', dependencies: [support, desks, tools]), suite: 'ui', kwargs: test_options)
endforeach

benchmark('frame', executable('benchmark-frame', 'benchmark-frame.c', dependencies: tools), suite: 'ui', verbose: true)
