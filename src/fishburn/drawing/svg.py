"""A scene as SVG. Text stays text, and the same scene gives the same bytes."""

from html import escape

from fishburn.drawing.scene import Box, Line, Scene, Text, short

_ANCHORS = {0: "start", 0.5: "middle", 1: "end"}


def svg(scene: Scene, width: float, height: float, title: str) -> str:
    """The document."""

    def place(x: float, y: float) -> tuple[str, str]:
        return short(x), short(height - y)

    def line(shape: Line) -> str:
        first, *rest = (" ".join(place(*point)) for point in shape.points)
        path = f"M{first}{'C' if shape.curved else 'L'}{' '.join(rest)}"
        dashes = ' stroke-dasharray="2 3"' * shape.dashed
        return f'<path d="{path}"{_paint(shape.fill, shape.colour, shape.width)}{dashes}/>'

    def box(shape: Box) -> str:
        paint = _paint(shape.fill, shape.outline, shape.line_width)
        if shape.is_circle:
            x, y = place(shape.x, shape.y)
            return f'<circle cx="{x}" cy="{y}" r="{short(shape.radius)}"{paint}/>'
        x, y = place(shape.bounds().left, shape.bounds().top)
        size = f'width="{short(shape.width)}" height="{short(shape.height)}"'
        corners = f' rx="{short(shape.radius)}"' * bool(shape.radius)
        return f'<rect x="{x}" y="{y}" {size}{corners}{paint}/>'

    def text(shape: Text) -> str:
        x, y = place(*shape.origin)
        turn = f' transform="rotate(-90 {x} {y})"' * shape.turned
        element = (
            f'<text x="{x}" y="{y}" font-size="{short(shape.size)}" fill="{shape.colour}" '
            f'text-anchor="{_ANCHORS[shape.anchor]}"{turn}>{escape(shape.text, False)}</text>'
        )
        tip = f"<g><title>{escape(shape.whole, False)}</title>{element}</g>"
        return tip if shape.whole else element

    w, h = short(width), short(height)
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{w}pt" height="{h}pt" '
        f'viewBox="0 0 {w} {h}" font-family="DejaVu Sans, Helvetica, Arial, sans-serif" '
        'stroke-linecap="round" stroke-linejoin="round">',
        f"<title>{escape(title, False)}</title>",
        f'<rect width="{w}" height="{h}" fill="#FFFFFF"/>',
        *(
            line(s) if isinstance(s, Line) else box(s) if isinstance(s, Box) else text(s)
            for s in scene
        ),
        "</svg>",
    ]
    return "\n".join(lines) + "\n"


def _paint(fill: str | None, stroke: str | None, width: float) -> str:
    outline = f' stroke="{stroke}" stroke-width="{short(width)}"' if stroke else ""
    return f' fill="{fill or "none"}"{outline}'
