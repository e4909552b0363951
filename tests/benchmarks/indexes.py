"""Wang's indexes against their laws, before and after emendation, as the manual's table."""

from dataclasses import replace

from shuma import Characters, get_scheme, load_table

PASSES = {
    "class": ("listed", "built"),
    "caption": ("borne out",),
    "head_corners": ("agrees", "period forms", "misread digits", "misread characters"),
}
PASSES["corners"] = PASSES["head_corners"]


def as_read(row):
    """A row with its marks undone. A number that came loose is no number."""
    values = dict(row.values)
    for mark in row.marks:
        if mark.kind in ("emended", "supplied") and values[mark.column]:
            old = "" if mark.moved_from else mark.witness
            values[mark.column] = values[mark.column].replace(mark.reading, old, 1) or None
            if mark.column in ("head", "rest"):
                values["term"] = values["term"].replace(mark.reading, old, 1)
    return replace(row, values=values, marks=())


def lines():
    wang, plain = get_scheme("wang1928"), get_scheme("wang1928", None, Characters(overrides=False))
    for name, table, laws in (("Chinese", "zh", PASSES), ("English", "en", ("class", "caption"))):
        rows = load_table(f"wang1928/index-{table}").rows
        for law in laws:
            counts = [
                sum(getattr(scheme, f"law_{law}")(row).kind in PASSES[law] for row in each)
                for scheme, each in ((plain, map(as_read, rows)), (wang, rows))
            ]
            shares = " | ".join(f"{count:,} ({count / len(rows):.1%})" for count in counts)
            yield f"| {name} | `{law.replace('_', '-')}` | {len(rows):,} | {shares} |"


if __name__ == "__main__":
    print("\n".join(lines()))
