"""Kalashnikov's facts from an outline."""

_KINDS = {
    "noun": "noun,[baseform-{}]",
    "number": "number,[type-cardinal]",
    "genitive": "pron,[case-genitive]",
    "verb": "verb,[baseform-{},form-present]",
    "base": "verb,[baseform-{},form-base]",
    "part": "verb,[baseform-{},form-past_part]",
    "modal": "verb,[baseform-{},form-present,aux-modal]",
    "have": "verb,[baseform-have,form-base,aux-have]",
    "is": "verb,[baseform-be,form-present]",
    "been": "verb,[baseform-be,form-past_part]",
    "to": "verb,[baseform-to,form-base,aux-to]",
}


def prolog(outline, number=1):
    """Each word is `form/kind`, then `/head/label` with heads counted from 1. The kind `node` comes last."""
    items = [each.split("/") for each in outline.split()]
    count = sum(item[1] != "node" for item in items)
    ends = [f"w({n})" if n < count else f"n({n - count})" for n in range(len(items))]
    facts = [f"sentence({number},s{number},{list(range(count))},{list(range(len(items) - count))})."]
    links = []
    for n, (form, kind, *link) in enumerate(items):
        if kind == "node":
            facts.append(f"node({number},{n - count},{form},[]).")
        else:
            facts.append(f"word({number},{n},'{form}',{_KINDS.get(kind, kind + ',[]').format(repr(form))}).")
        if link:
            links.append(f"dependency({number},{ends[n]},{link[1]},{ends[int(link[0]) - 1]}).")
    return "\n".join([*facts, *links, ""])
