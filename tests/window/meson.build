desktop = find_program('desktop')

# One at a time, because a starved window misses the pointer's pauses.
foreach name : ['atlas', 'derivation', 'dialogs', 'draw-lamp', 'draw-truss', 'exports', 'files', 'import', 'learn', 'learn-handouts']
  test(name, desktop, args: files('test-' + name), depends: [studio, cli], suite: 'window', is_parallel: false, kwargs: test_options)
endforeach
test('counterbalance', desktop, args: files('test-counterbalance'), depends: [studio, cli], suite: 'window', is_parallel: false, kwargs: test_options)
test('balancers', desktop, args: files('test-balancers'), depends: [studio, cli], suite: 'window', is_parallel: false, kwargs: test_options)
test('parallelograms', desktop, args: files('test-parallelograms'), depends: [studio, cli], suite: 'window', is_parallel: false, kwargs: test_options)
test('forces', desktop, args: files('test-forces'), depends: [studio, cli], suite: 'window', is_parallel: false, kwargs: test_options)
test('paparr-desk', desktop, args: files('test-paparr'), depends: studio, suite: 'window', is_parallel: false, kwargs: test_options)
test('real-springs', desktop, args: files('test-real-springs'), depends: [studio, cli], suite: 'window', is_parallel: false, kwargs: test_options)
test('korean', desktop, args: files('test-korean'), depends: [studio, cli, translations], suite: 'window', is_parallel: false, kwargs: test_options)
