foreach name : ['paparr']
  test(name, executable('test-' + name, 'test-' + name + '.c', dependencies: [support, spatial]),
    suite: 'benches', kwargs: test_options)
endforeach
foreach name : ['paparr']
  test(name + '-command', find_program('test-' + name + '-command'), depends: cli, suite: 'benches', kwargs: test_options)
endforeach
test('counterbalance', executable('test-counterbalance', 'test-counterbalance.c', dependencies: support),
  suite: 'benches', kwargs: test_options)
test('replacement', executable('test-replacement', 'test-replacement.c', dependencies: support),
  suite: 'benches', kwargs: test_options)
test('counterbalance-desk', executable('test-counterbalance-desk', 'test-counterbalance-desk.c', dependencies: [support, desks]),
  suite: 'benches', kwargs: test_options)
test('counterbalance-command', find_program('test-counterbalance-command'), depends: cli, suite: 'benches', kwargs: test_options)

foreach name : ['parallelograms', 'folding']
  test(name, executable('test-' + name, 'test-' + name + '.c', dependencies: support), suite: 'benches', kwargs: test_options)
endforeach
test('parallelogram-command', find_program('test-parallelogram-command'), depends: cli, suite: 'benches', kwargs: test_options)
test('parallelogram-desks', executable('test-parallelogram-desks', 'test-parallelogram-desks.c', dependencies: [support, desks]),
  suite: 'benches', kwargs: test_options)
