"""The bar chart of cold starts, as SVG."""

from latency import Timings

COLORS = ["#4f46e5", "#9ca3af"]
WIDTH, LEFT, LONGEST_BAR = 720, 120, 430
TOP, BAR, GROUP = 48, 20, 56


def cold_start_chart(timings: dict[str, Timings]) -> str:
    slowest = max(timing.median for group in timings.values() for timing in group.values())
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" '
        f'height="{TOP + GROUP * len(timings)}" font-family="sans-serif" font-size="13">',
        '<rect width="100%" height="100%" fill="#fff"/>',
        '<text x="16" y="28" font-weight="bold">Process start to first response (median)</text>',
    ]
    for row, (route, group) in enumerate(timings.items()):
        parts.append(f'<text x="16" y="{TOP + row * GROUP + BAR + 4}">{route}</text>')
        for index, (name, timing) in enumerate(group.items()):
            y, width = TOP + row * GROUP + index * BAR, round(LONGEST_BAR * timing.median / slowest)
            parts += [
                f'<rect x="{LEFT}" y="{y}" width="{width}" height="18" fill="{COLORS[index]}"/>',
                f'<text x="{LEFT + width + 6}" y="{y + 14}">{name}, {timing.median:.0f} ms</text>',
            ]
    return "\n".join([*parts, "</svg>\n"])
