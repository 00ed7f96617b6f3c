write_random = executable('write-random', 'write-random.c', dependencies: support)
