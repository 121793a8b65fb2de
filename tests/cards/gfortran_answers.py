"""Asks gfortran how it reads and writes awkward fields, and stores its answers beside this file.

Run it by hand, with gfortran installed, after changing the cases.
"""

import json
import random
import subprocess
import tempfile
from pathlib import Path

INTEGERS = ["", "7", "  -7", "+7", "1 2", " 12 ", "007", "- 3", "1.", "1.5", "O", "1E2", "**", "1-"]
REALS = [
    *("", "24", "  24", "2 4", "24.", ".24", "-.5", "+1.5", "1 .5", "1. 5", "-0", "0.0", "- 2."),
    *("1.5D3", "1.5d-3", "1.5+3", "1.5-3", "1.5e-3", "15E2", "15+2", "1.E1", "1.5 E 1", "1.5Q2"),
    *(".", "+", "-", "1.5.", "1..5", "1O.", "***", "1_000", "--1", "1.5E3.", "1E+-2", "0.1 2"),
]
OUTPUT_VALUES = [0, 0.5, -0.5, 1.5, 2.5, 0.125, -0.0004, 0.99995, 9.9996, 99999.5, -12.345, 1e-7]
OUTPUT_DESCRIPTORS = ["F4.0", "F4.2", "F3.2", "F5.4", "F6.4", "F8.2", "F13.0", "E12.4", "E9.4"]


def reads():
    for blanks in ("BN", "BZ"):
        yield from (("I6", blanks, text) for text in INTEGERS)
        for descriptor in ("F8.0", "F8.1", "E8.3"):
            # Zeros after an exponent overflow, so those fields are right-justified.
            yield from ((descriptor, blanks, text.rjust(8)) for text in REALS)
            yield from ((descriptor, blanks, text) for text in REALS[:13])


def writes():
    generator = random.Random(1)
    values = OUTPUT_VALUES + [round(generator.uniform(-1, 1) * 10**n, 5) for n in range(-1, 7)]
    yield from ((descriptor, value) for descriptor in OUTPUT_DESCRIPTORS for value in values)
    yield from (("I4", value) for value in (0, 7, -7, 9999, 10000, -999, -1000))


def program():
    lines = ["integer i, status", "double precision x", "character(20) card"]
    for descriptor, blanks, text in reads():
        name = "i" if descriptor[0] == "I" else "x"
        lines += [
            f"card = '{text}'",
            f"read(card, '({blanks},{descriptor})', iostat=status) {name}",
            f"if (status == 0) print '(ES25.17E3)', dble({name})",
            "if (status /= 0) print '(A)', 'null'",
        ]
    for descriptor, value in writes():
        literal = value if descriptor[0] == "I" else f"{value:.17e}".replace("e", "d")
        lines.append(f"print '({descriptor})', {literal}")
    return "\n".join([*lines, "end", ""])


def main():
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "ask.f90").write_text(program())
        subprocess.run(["gfortran", "-fno-sign-zero", "ask.f90"], cwd=folder, check=True)
        answers = iter(subprocess.check_output([f"{folder}/a.out"], text=True).splitlines())
    table = {
        "reads": [[*case, json.loads(next(answers))] for case in reads()],
        "writes": [[*case, next(answers)] for case in writes()],
    }
    text = json.dumps(table).replace("], ", "],\n").replace("[[", "[\n[")
    Path(__file__).with_suffix(".json").write_text(text + "\n")


if __name__ == "__main__":
    main()
