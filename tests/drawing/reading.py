"""What a reader of a picture sees."""

import numpy as np


def render(ax):
    from matplotlib.backends.backend_agg import FigureCanvasAgg

    canvas = FigureCanvasAgg(ax.figure)
    canvas.draw()
    return canvas


def texts(artist):
    """Return the text artists that say something."""
    from matplotlib.text import Text

    return [text for text in artist.findobj(Text) if text.get_visible() and text.get_text()]


def words(ax):
    return {text.get_text() for text in texts(ax)}


def legend(ax):
    return [text.get_text() for text in ax.get_legend().get_texts()]


def collections(ax, kind):
    return [found for found in ax.collections if type(found).__name__ == kind]


def node_colours(ax):
    """Return the nodes' colours, from left to right."""
    nodes = [
        (x, tuple(colour))
        for marks in collections(ax, "PathCollection")
        for (x, _), colour in zip(marks.get_offsets(), marks.get_facecolors(), strict=True)
    ]
    return [colour for _, colour in sorted(nodes)]


def pixels(ax):
    colours = np.unique(np.asarray(render(ax).buffer_rgba()).view(np.uint32))
    return set(map(tuple, colours.view(np.uint8).reshape(-1, 4) / 255))
