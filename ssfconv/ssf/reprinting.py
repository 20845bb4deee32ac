"""A sentence that was read from SSF, with only its edited lines changed."""

from ..model import Node, Sentence
from .lines import REMARK, format_line, parse_line
from .outline import opening_tag, outline
from .respelling import LEADING_ADDRESS, edited_line
from .sentences import body_span


def reprint(sentence: Sentence, original: Sentence) -> str:
    """`original` is what the sentence's source says."""
    source = sentence.source or ""
    start, end = body_span(source)
    return_mark = "\r" if "\r\n" in source else ""
    opening, closing = source[:start], source[end:]
    if sentence.attributes != original.attributes:
        opening = opening_tag(sentence, False) + ("" if start else return_mark + "\n")
        closing = closing or "</Sentence>" + return_mark + "\n"
    body = _Body(sentence, original, source[start:end].split("\n"), return_mark, follows_a_tag=start > 0)
    if body.change_in_place():
        return opening + "\n".join(body.lines) + closing
    return opening + "\n".join([*body.rebuilt(), ""]) + (closing or return_mark + "\n")


class _Body:
    """The lines between a sentence's tags. The first and the last may be shared with those."""

    def __init__(
        self, sentence: Sentence, original: Sentence, lines: list[str], return_mark: str, follows_a_tag: bool
    ) -> None:
        self.lines = lines
        self._first = sentence.line
        self._return_mark = return_mark
        self._follows_a_tag = follows_a_tag
        self._now, self._before = list(outline(sentence)), list(outline(original))
        # A node spread over lines, or sharing one, cannot be replaced line by line.
        self._own_lines = _nodes_with_own_line(self._before, lines, sentence.line)

    def change_in_place(self) -> bool:
        """Returns whether that can be done, as it can if no node has come, gone or moved."""
        if [node and node.line for node, _ in self._now] != [node and node.line for node, _ in self._before]:
            return False
        pairs = zip(self._now, self._before, strict=True)
        edited = [(new, at) for (new, at), (old, _) in pairs if new and old and not _same_content(new, old)]
        numbers = {node.line for node, _ in edited}
        if numbers <= self._own_lines.keys():
            for node, address in edited:
                text = self.lines[node.line - self._first]
                line_end = "\r" if text.endswith("\r") else ""
                self.lines[node.line - self._first] = (
                    edited_line(text, self._own_lines[node.line], node, address) + line_end
                )
            return True
        if not numbers <= self._own_lines.keys() | _lines_of_text(self.lines, self._first):
            return False
        for number in numbers:
            self._spread_out(number)
        return True

    def _spread_out(self, number: int) -> None:
        """Give each node of this line a line of its own."""
        spelt = [format_line(node, at, False) for node, at in self._now if node and node.line == number]
        index = number - self._first
        if self._follows_a_tag and index == 0:
            spelt.insert(0, "")
        if index == len(self.lines) - 1:
            spelt.append("")
        self.lines[index] = f"{self._return_mark}\n".join(spelt) + (self._return_mark if spelt[-1] else "")

    def rebuilt(self) -> list[str]:
        """With new addresses. A node that is unchanged keeps the rest of its line, and remarks keep their places."""
        rebuilt = [self._return_mark] if self._follows_a_tag else []
        remarks = _remarks(self.lines, self._first)
        for node, address in self._now:
            if node is None:
                rebuilt.append("\t))" + self._return_mark)
                continue
            while remarks and remarks[0][0] < node.line:
                rebuilt.append(remarks.pop(0)[1])
            old = self._own_lines.get(node.line)
            if old and _same_content(node, old):
                rebuilt.append(LEADING_ADDRESS.sub(address, self.lines[node.line - self._first]))
            else:
                rebuilt.append(format_line(node, address, False) + self._return_mark)
        return rebuilt + [text for _, text in remarks]


def _same_content(node: Node, original: Node) -> bool:
    if (type(node), node.token, node.category) != (type(original), original.token, original.category):
        return False
    return node._structures == original._structures or node.alternatives == original.alternatives


def _lines_of_text(lines: list[str], first: int) -> set[int]:
    """The numbers of the lines that hold several words."""
    return {number for number, text in enumerate(lines, first) if (line := parse_line(text)) and len(line.words) > 1}


def _remarks(lines: list[str], first: int) -> list[tuple[int, str]]:
    return [(at, text) for at, text in enumerate(lines, first) if (line := parse_line(text)) and line.kind == REMARK]


def _nodes_with_own_line(
    nodes_in_order: list[tuple[Node | None, str]], lines: list[str], first: int
) -> dict[int, Node]:
    nodes: dict[int, Node] = {}
    shared = set()
    for node, _ in nodes_in_order:
        if node:
            if node.line in nodes or not isinstance(node._structures, str):
                shared.add(node.line)
            nodes[node.line] = node
    return {line: node for line, node in nodes.items() if line not in shared and line - first < len(lines)}
