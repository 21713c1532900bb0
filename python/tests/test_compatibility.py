"""Holds the package against the signatures that were released, listed in released.txt.

Run this file to print today's list, which becomes the baseline of the next release.
"""

import inspect
import typing
from pathlib import Path

import transship

DEMAND = "demands "


def parameters(name, function):
    hints = function.__annotations__
    for position, parameter in enumerate(inspect.signature(function).parameters.values()):
        subject = f"{name} {parameter.name}"
        if parameter.kind is parameter.VAR_KEYWORD:
            for options in typing.get_args(hints.get(parameter.name)):
                for option, hint in typing.get_type_hints(options).items():
                    yield f"{name} {option} is a keyword"
                    yield from choices(f"{name} {option}", hint)
            continue
        yield f"{subject} is a keyword"
        if parameter.kind is not parameter.KEYWORD_ONLY:
            yield f"{subject} is at position {position}"
        if parameter.default is parameter.empty:
            yield DEMAND + subject
        else:
            yield f"{subject} defaults to {parameter.default!r}"
        yield from choices(subject, hints.get(parameter.name))


def choices(subject, hint):
    if typing.get_origin(hint) is typing.Literal:
        yield from (f"{subject} takes {choice!r}" for choice in typing.get_args(hint))
    else:
        for part in typing.get_args(hint):
            yield from choices(subject, part)


def surface():
    for name in transship.__all__:
        value = getattr(transship, name)
        yield f"{name} exists"
        if inspect.isfunction(value):
            yield from parameters(name, value)
        elif inspect.isclass(value):
            yield from (f"{name} extends {parent.__name__}" for parent in value.__mro__[1:-1])
            yield from members(name, value)


def members(name, kind):
    ours = [parent for parent in kind.__mro__ if parent.__module__.startswith("transship")]
    for member in {member for parent in ours for member in vars(parent)}:
        if not member.startswith("_") or member in ("__enter__", "__exit__"):
            value = getattr(kind, member)
            is_method = inspect.isfunction(value)
            yield f"{name}.{member} is {'a method' if is_method else 'an attribute'}"
            if is_method and not member.startswith("_"):
                yield from parameters(f"{name}.{member}", value)


def test_released_signatures_remain():
    released = set(Path(__file__).with_name("released.txt").read_text().splitlines())
    today = set(surface())
    owners = {line.split()[0] for line in released}

    gone = {line for line in released - today if not line.startswith(DEMAND)}
    demanded = {
        line for line in today - released if line.startswith(DEMAND) and line.split()[1] in owners
    }

    assert "flow epsilon is a keyword" in released
    assert gone == set()
    assert demanded == set()


if __name__ == "__main__":
    print(*sorted(set(surface())), sep="\n")
