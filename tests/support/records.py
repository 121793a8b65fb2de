"""Lines framed as a mainframe stores them, written apart from the product's own framing."""

import struct


def fixed(lines, length=80, encoding="cp037"):
    return "".join(line.ljust(length) for line in lines).encode(encoding)


def described(content, counted=4):
    return struct.pack(">HH", len(content) + counted, 0) + content


def variable(lines, encoding="cp037", *, a_block=None, counted=4):
    """Each line behind an RDW, and with `a_block` that many records behind each BDW."""
    records = [described(line.encode(encoding), counted) for line in lines]
    if not a_block:
        return b"".join(records)
    blocks = [records[start : start + a_block] for start in range(0, len(records), a_block)]
    return b"".join(described(b"".join(block), counted) for block in blocks)
