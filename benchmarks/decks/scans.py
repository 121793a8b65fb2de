"""Damages a printout at random, in the ways that scanners do, and changes one figure of it."""

import random
import re
import textwrap

from sparedeck.formats.cards.listing import CLOSE_MARK, INCIDENTAL_MARK, SIMULATED_MARK, Listing

LOOKALIKES = {"0": "OOo", "1": "lI", "5": "S", "8": "B", "O": "0", "I": "l1", "l": "1", "S": "5"}
SPECKS = [".", "'", ". .", "\u2022", "~", ",", "`"]
FIGURE = re.compile(r"(?<![\w.,/])\d+(?:\.\d+)?(?![\w/])(?!\.\w)")
_BY_CHANCE = re.compile(f"[{SIMULATED_MARK}{INCIDENTAL_MARK}](.*?){CLOSE_MARK}")
RATE = 0.04  # of the words, figures or lines that each kind of damage strikes


def _each(pattern, change):
    def damage(text, chance):
        return re.sub(
            pattern,
            lambda match: change(match[0], chance) if chance.random() < RATE else match[0],
            text,
        )

    return damage


def _lookalike(word, chance):
    places = [at for at, character in enumerate(word) if character in LOOKALIKES]
    if not places:
        return word
    at = chance.choice(places)
    return word[:at] + chance.choice(LOOKALIKES[word[at]]) + word[at + 1 :]


def _misread(word, chance):
    at = chance.randrange(len(word))
    letter = chance.choice("ACEFHKMNPRTUVW")
    return word[:at] + chance.choice([letter, "", 2 * word[at], " " + word[at]]) + word[at + 1 :]


def _split(figure, chance):
    at = chance.randrange(1, len(figure))
    return f"{figure[:at]} {figure[at:]}"


def _point(figure, chance):
    return figure.replace(".", chance.choice(",, "))


def _blot(figure, chance):
    at = chance.choice([at for at, character in enumerate(figure) if character.isdigit()])
    return figure[:at] + chance.choice("?#\u00f1\u0436x") + figure[at + 1 :]


def _markup(word, chance):
    return chance.choice(["<b>{}</b>", "**{}**", "<i>{}</i>", "${}$"]).format(word)


def _wrap(line, chance):
    return "\n".join(textwrap.wrap(line, max(len(line) * 2 // 3, 20), break_on_hyphens=False))


def _furnish(line, chance):
    page = chance.randrange(2, 300)
    return line + "\n" + chance.choice([f"\n{page}\n", f"- {page} -", "-" * 40, *SPECKS])


def _speck(word, chance):
    return f"{word} {chance.choice(SPECKS)}"


def _run_on(text, chance):
    lines = text.split("\n")
    first = chance.randrange(len(lines))
    last = first + chance.randint(2, 30)
    return "\n".join([*lines[:first], " ".join(lines[first:last]), *lines[last:]])


def _respace(text, chance):
    return re.sub(" {2,}", chance.choice(" \t"), text)


DAMAGES = {
    "look-alike characters": _each(r"\S+", _lookalike),
    "misread words": _each(r"[A-Za-z]{4,}", _misread),
    "blotted figures": _each(FIGURE, _blot),
    "lost points": _each(r"(?<!\S)\d+\.\d+(?!\S)", _point),
    "split numbers": _each(r"(?<!\S)\d[\d.]+(?!\S)", _split),
    "markup": _each(r"[^\s*]+", _markup),
    "specks": _each(r"\S+", _speck),
    "run-on lines": _run_on,
    "wrapped lines": _each(r".{30,}", _wrap),
    "page numbers and rules": _each(r".+", _furnish),
    "lost spacing": _respace,
}


def scanned(text, seed, kinds=tuple(DAMAGES)):
    chance = random.Random(seed)
    for kind in kinds:
        text = DAMAGES[kind](text, chance)
    return text


def fixed_figures(listing):
    """The spans, in a listing's text, of the figures that chance does not decide."""
    hidden = Listing()
    for line in listing.lines:
        text = _BY_CHANCE.sub(lambda field: "x" * len(field[1]), line.marked)
        hidden.lines.append(line._replace(marked=text[: len(line.text)]))
    return [figure.span() for figure in FIGURE.finditer(hidden.render())]


def with_a_digit_changed(text, spans, seed):
    """One digit of one of the figures at `spans` becomes another. Also gives the old figure."""
    chance = random.Random(seed)
    start, end = chance.choice(spans)
    at = chance.choice([at for at in range(start, end) if text[at].isdigit()])
    leading = at == start and text[at + 1 : end][:1].isdigit()
    digits = [digit for digit in "0123456789"[leading:] if digit != text[at]]
    return text[:at] + chance.choice(digits) + text[at + 1 :], text[start:end]
