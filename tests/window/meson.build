desktop = find_program('desktop')

# One at a time, because a starved window misses the pointer's pauses.
foreach name : [
  'atlas', 'balancers', 'counterbalance', 'derivation', 'dialogs', 'draw-lamp', 'draw-truss', 'exports', 'files', 'forces',
  'import', 'korean', 'learn', 'learn-handouts', 'paparr', 'parallelograms', 'real-springs',
]
  test(name, desktop, args: files('test-' + name), depends: [studio, cli, translations], suite: 'window', is_parallel: false, kwargs: test_options)
endforeach
