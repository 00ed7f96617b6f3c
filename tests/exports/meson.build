write_random = executable('write-random', 'write-random.c', dependencies: support)

# The last two are skipped without ezdxf and MuJoCo. PYTHON names an interpreter that has them.
foreach name : ['convert', 'dxf', 'mujoco']
  test(name, find_program('test-' + name), depends: [cli, write_random], suite: 'exports', kwargs: test_options)
endforeach
