foreach name : ['paparr']
  test(name, executable('test-' + name, 'test-' + name + '.c', dependencies: [support, spatial]),
    suite: 'benches', kwargs: test_options)
endforeach
foreach name : ['paparr']
  test(name + '-command', find_program('test-' + name + '-command'), depends: cli, suite: 'benches', kwargs: test_options)
endforeach
