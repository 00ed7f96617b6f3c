test('manual', executable('test-manual', 'test-manual.c', dependencies: [manual, pangocairo]), suite: 'desktop', kwargs: test_options)

# One at a time: the first runs ninja, and both use the pointer.
foreach name : ['package', 'help']
  test(name, find_program('../window/desktop'), args: files('test-' + name), depends: [studio, cli], suite: 'desktop',
    is_parallel: false, kwargs: test_options)
endforeach

test('translation', find_program('test-translation'), depends: [cli, translations], suite: 'desktop', kwargs: test_options)
