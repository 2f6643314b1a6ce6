"""A shelf packer that speaks packhunt's line protocol.

Each circle's bounding square goes on the top shelf, and a full shelf starts a new one.
"""

import sys


class Shelves:
    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self.end = self.floor = self.top = 0.0

    def place(self, radius: float) -> tuple[float, float] | None:
        # The judge is exact, so the square is a little larger than rounding could ever need.
        side = 2 * radius + 2e-14 * max(self.width, self.height)
        end, floor = (self.end, self.floor) if self.end + side <= self.width else (0.0, self.top)
        if side > self.width or floor + side > self.height:
            return None
        self.end, self.floor, self.top = end + side, floor, max(self.top, floor + side)
        return end + side / 2, floor + side / 2


def main() -> None:
    shelves = Shelves(1, 1)
    for line in sys.stdin:
        word, *numbers = line.split()
        if word == "container":
            shelves = Shelves(float(numbers[0]), float(numbers[1]))
        else:
            centre = shelves.place(float(numbers[0]))
            print(f"placed {centre[0]!r} {centre[1]!r}" if centre else "rejected", flush=True)


if __name__ == "__main__":
    main()
