"""`make fuzz`: seeded inputs for every target, or with --guided atheris's search on one."""

import argparse
import os
import random
import sys
import time

os.environ["NUMBA_BOUNDSCHECK"] = "1"

parser = argparse.ArgumentParser(prog="make fuzz", description=__doc__)
parser.add_argument("names", nargs="*", help="targets; all by default")
parser.add_argument("--inputs", type=int, default=10_000, help="for each target")
parser.add_argument("--first", type=int, default=0, help="the number of the first input")
parser.add_argument("--guided", action="store_true", help="needs the fuzz extra")


def seeded(names, numbers):
    import fuzz

    for name in names or fuzz.TARGETS:
        started = time.process_time()
        counts = fuzz.outcomes(name, numbers)
        ends = ", ".join(f"{count:,} {outcome}" for outcome, count in counts.most_common())
        seconds = time.process_time() - started
        print(f"{name}: {len(numbers):,} inputs in {seconds:.0f} s: {ends}", flush=True)


def guided(name, inputs):
    import atheris

    # numba compiles from bytecode, so the engines stay uninstrumented.
    with atheris.instrument_imports(include=["sparedeck.formats"]):
        import fuzz

        module = fuzz.target(name)
        fuzz.outcomes(name, range(50))  # imports the rest, and compiling is not taken for a hang

    def mutate(data, max_size, seed):
        """Start afresh from the target's own input, or let libFuzzer change the bytes."""
        generator = random.Random(seed)
        if len(data) > 20 and generator.random() < 0.5:
            return atheris.Mutate(data, max_size)
        return module.generate(generator)[:max_size]

    flags = [f"-runs={inputs}", "-max_len=30000", "-len_control=0", "-rss_limit_mb=4000"]
    atheris.Setup([sys.argv[0], *flags], module.attempt, custom_mutator=mutate)
    atheris.Fuzz()


options = parser.parse_args()
if not options.guided:
    seeded(options.names, range(options.first, options.first + options.inputs))
elif len(options.names) == 1:
    guided(options.names[0], options.inputs)
else:
    parser.error("--guided takes one target")
