"""A plain packer of circles that speaks packhunt's line protocol.

Each circle goes to the lowest, then leftmost, free position at which it touches two things.
"""

import math
import sys
from collections.abc import Iterator
from itertools import combinations


class Greedy:
    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self.circles: list[tuple[float, float, float]] = []
        # The judge is exact, so contacts are opened by more than rounding could close.
        self.pad = 1e-12 * max(width, height)

    def contacts(self, r: float) -> Iterator[tuple[float, float]]:
        xs, ys = (r, self.width - r), (r, self.height - r)
        yield from ((x, y) for x in xs for y in ys)
        for cx, cy, cr in self.circles:
            for y in ys:
                if (square := (cr + r) ** 2 - (y - cy) ** 2) >= 0:
                    yield from ((cx + side * math.sqrt(square), y) for side in (-1, 1))
            for x in xs:
                if (square := (cr + r) ** 2 - (x - cx) ** 2) >= 0:
                    yield from ((x, cy + side * math.sqrt(square)) for side in (-1, 1))
        for (ax, ay, ar), (bx, by, br) in combinations(self.circles, 2):
            dx, dy = bx - ax, by - ay
            distance = dx * dx + dy * dy
            along = 0.5 + ((ar + r) ** 2 - (br + r) ** 2) / (2 * distance)
            if (square := (ar + r) ** 2 / distance - along * along) >= 0:
                for across in (-math.sqrt(square), math.sqrt(square)):
                    yield ax + along * dx - across * dy, ay + along * dy + across * dx

    def is_free(self, x: float, y: float, r: float) -> bool:
        return (r <= x <= self.width - r and r <= y <= self.height - r
                and all(math.hypot(x - cx, y - cy) >= r + cr for cx, cy, cr in self.circles))

    def place(self, radius: float) -> tuple[float, float] | None:
        free = [(y, x) for x, y in self.contacts(radius + self.pad)
                if self.is_free(x, y, radius + self.pad / 2)]
        if not free:
            return None
        y, x = min(free)
        self.circles.append((x, y, radius))
        return x, y


def main() -> None:
    greedy = Greedy(1, 1)
    for line in sys.stdin:
        word, *numbers = line.split()
        if word == "container":
            greedy = Greedy(float(numbers[0]), float(numbers[1]))
        else:
            centre = greedy.place(float(numbers[0]))
            print(f"placed {centre[0]!r} {centre[1]!r}" if centre else "rejected", flush=True)


if __name__ == "__main__":
    main()
