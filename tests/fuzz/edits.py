"""Random damage to bytes and to lines, for any target."""

AWKWARD_BYTES = b"\x00\x01\x04\t\n\x0c\r\x15\x1a %*,./09=@\x7f\x85\xa0\xc3\xf0\xff"


def damaged_bytes(data, generator, changes):
    data = bytearray(data)
    for _ in range(changes):
        at, span = generator.randrange(len(data) + 1), generator.choice([1, 1, 1, 2, 4, 80])
        match generator.randrange(6):
            case 0:
                del data[at : at + span]
            case 1:
                data[at:at] = data[at : at + span]
            case 2:
                data[at : at + 1] = generator.randbytes(1)
            case 3:
                del data[at:]
            case _:
                data[at : at + generator.randrange(2)] = [generator.choice(AWKWARD_BYTES)]
    return bytes(data)


def damaged_lines(lines, generator, changes, strangers=("",)):
    """Lines dropped, repeated, moved, cut short or mistyped, and `strangers` put among them."""
    lines = list(lines)
    for _ in range(changes):
        at = generator.randrange(len(lines) + 1)
        line = "".join(lines[at : at + 1])
        column = generator.randrange(len(line) + 1)
        match generator.randrange(7):
            case 0:
                del lines[at : at + 1]
            case 1:
                lines.insert(generator.randrange(len(lines) + 1), line)
            case 2:
                lines[at : at + 2] = reversed(lines[at : at + 2])
            case 3:
                lines[at : at + 1] = [line[:column]]
            case 4:
                typed = generator.choice(["", *" \t/*,.019OX'é"])
                lines[at : at + 1] = [line[:column] + typed + line[column + 1 :]]
            case _:
                lines.insert(at, generator.choice(strangers))
    return lines
