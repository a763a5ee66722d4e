"""What `import stm` loads."""

from .timing import Result, in_new_process


def run():
    modules = in_new_process("import sys, stm\nprint(*sys.modules)").split()
    loaded = sum(name.partition(".")[0] == "matplotlib" for name in modules)
    yield Result("matplotlib modules loaded by `import stm`", loaded, at_most=0)
