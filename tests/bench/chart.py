"""The benchmark's ratios as a bar chart in SVG."""

from html import escape

COLOURS = {"columba": "#1f6f8b", "bowtie": "#e08e0b", "yara": "#7a9e3a"}
WIDTH, LEFT, RIGHT, TOP, BAR, GAP = 720, 110, 120, 40, 15, 10


def draw(ratios: dict[str, dict[str, float]]) -> str:
    """`ratios` has, for each row, each peer's time over nearseq's."""
    rows = {row: peers for row, peers in ratios.items() if peers}
    largest = max((ratio for peers in rows.values() for ratio in peers.values()), default=1)
    scale = (WIDTH - LEFT - RIGHT) / largest
    shapes = [f'<text x="{LEFT}" y="22" font-size="15">Each peer’s time over nearseq’s</text>']
    y = TOP
    for row, peers in rows.items():
        shapes.append(f'<text x="{LEFT - 8}" y="{y + 12}" text-anchor="end">{escape(row)}</text>')
        for peer, ratio in peers.items():
            length = round(ratio * scale)
            shapes += [
                f'<rect x="{LEFT}" y="{y}" width="{length}" height="{BAR - 2}"'
                f' fill="{COLOURS[peer]}"/>',
                f'<text x="{LEFT + length + 5}" y="{y + 11}">{ratio:.1f}× {peer.title()}</text>',
            ]
            y += BAR
        y += GAP
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {y}" width="{WIDTH}"'
        ' font-family="sans-serif" font-size="12" fill="#222">',
        f'<rect width="{WIDTH}" height="{y}" fill="#fff"/>',
        *shapes,
        "</svg>\n",
    ])
