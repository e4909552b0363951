"""Joining each printed answer to the inputs that are marked around it."""

from collections.abc import Iterator
from typing import NamedTuple

from docutils import nodes

from shuma.edition import nodes as book
from shuma.edition.reading.undo import edited_text
from shuma.edition.records import Fault, Page

_NOT_REPEATED = ("disputed", "unchecked", "note")


class Question(NamedTuple):
    """An answer with all its inputs and settings."""

    answer: book.answer
    settings: dict[str, str]
    altered: bool


def _scope(node: nodes.Element) -> object:
    """The paragraph or table row that a role stands in."""
    block = node.parent
    if isinstance(block, nodes.inline | nodes.emphasis | nodes.strong):
        return _scope(block)
    if isinstance(block, book.data_table):
        index = block.index(node)
        return id(block), next((r for r, row in enumerate(block["rows"]) if index in row), -1)
    return id(block.parent.parent if isinstance(block.parent, nodes.entry) else block)


def _block_settings(node: nodes.Element) -> dict[str, str]:
    while node.parent is not None:
        node = node.parent
        if isinstance(node, book.example_block):
            return dict(node["settings"])
    return {}


def _inputs(document: nodes.document, page: Page) -> dict[int, list[book.given]]:
    """The inputs of each call, by the call's identity."""
    scopes: dict[object, list[nodes.inline]] = {}
    for node in document.findall(nodes.inline):
        is_call = isinstance(node, book.answer) and "check" not in node["settings"]
        if is_call or isinstance(node, book.given):
            scopes.setdefault(_scope(node), []).append(node)
    inputs: dict[int, list[book.given]] = {}
    for roles in scopes.values():
        calls = [node for node in roles if isinstance(node, book.answer)]
        if not calls:
            page.report(roles[0].line, Fault.MARKUP, "an input is marked, but no {call} is near")
            continue
        call = calls[-1] if roles[0] is not calls[0] else calls[0]
        for node in roles if roles[0] is calls[0] else reversed(roles):
            if isinstance(node, book.given):
                inputs.setdefault(id(call), []).append(node)
            elif isinstance(node, book.answer):
                call = node
    return inputs


def questions(document: nodes.document, page: Page) -> Iterator[Question]:
    """The page's examples, in order."""
    inputs = _inputs(document, page)
    last: Question | None = None
    for answer in document.findall(book.answer):
        own, marked = dict(answer["settings"]), inputs.get(id(answer), [])
        for node in marked:
            if node["key"] in own:
                page.report(node.line, Fault.MARKUP, f"one call is given {node['key']} twice")
            own[node["key"]] = node["value"] or edited_text(node)
        altered = any(m["mark"].alters for node in marked for m in node.findall(book.mark))
        settings = _block_settings(answer)
        if "check" in own:
            settings = {key: settings[key] for key in ("scheme", "apart") if key in settings}
        elif last and not {"author", "title"} & {*own, *settings} and "unchecked" not in own:
            settings |= {k: v for k, v in last.settings.items() if k not in _NOT_REPEATED}
            altered |= last.altered
        question = Question(answer, {"scheme": page.book, **settings, **own}, altered)
        last = last if "check" in own else question
        changed = any(m["mark"].reading != m["mark"].witness for m in answer.findall(book.mark))
        yield question._replace(altered=altered or changed)
