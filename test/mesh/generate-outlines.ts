import { filletedProfile } from "../../src/geometry/fillet.js";
import { pointOf } from "../../src/mesh/mesh.js";
import { surfaceOf } from "../../src/mesh/surface.js";

export const loop = (points, pinned = []) => ({ points, pinned });

export const rectangle = (width, height, x = 0, y = 0) =>
  loop([
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ]);

export const reversed = ({ points }) => loop([...points].reverse());

/** A loop whose radius is a function of the angle. */
export function polar(radius, count, x = 0, y = 0) {
  return loop(
    Array.from({ length: count }, (_, i) => {
      const angle = (2 * Math.PI * i) / count;
      return [x + radius(angle) * Math.cos(angle), y + radius(angle) * Math.sin(angle)];
    }),
  );
}

const filleted = (corners) => loop(filletedProfile([...corners, corners[0]], 1e-3).points);

/** A web and a rib, with flash 1.5 thick from x = 50 to 65. */
export const forging = filleted([
  [0, 0],
  [65, 0],
  [65, 1.5],
  [50, 1.5, 1],
  [47, 30, 3],
  [36, 30, 3],
  [32, 10, 6],
  [0, 10],
]);

export const cup = filleted([
  [0, 0],
  [20, 0],
  [20, 40],
  [15, 40],
  [15, 8, 2],
  [0, 6],
]);

export function boundaryLoops(mesh) {
  return surfaceOf(mesh).loops.map((nodes) => loop([...nodes].map((node) => pointOf(mesh, node))));
}

/** Numbers from 0 to 1 that depend on the seed alone. */
function randomFrom(seed) {
  let state = seed;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  };
}

function star(random, corners, least) {
  return loop(
    Array.from({ length: corners }, (_, i) => {
      const [angle, radius] = [(2 * Math.PI * (i + 0.45 * random())) / corners, least + (1 - least) * random()];
      return [radius * Math.cos(angle), radius * Math.sin(angle)];
    }),
  );
}

function blob(random, count, noise) {
  const waves = [2, 3, 5, 7].map((order) => [order, (0.5 * random()) / order, 7 * random()]);
  const wavy = (angle) => waves.reduce((sum, [order, size, phase]) => sum + size * Math.sin(order * angle + phase), 1);
  return polar((angle) => wavy(angle) + (noise * random()) / count, count);
}

const mapped = ({ points, pinned }, map) => loop(points.map(map), pinned);

/** Families of random outlines. */
export const FAMILIES = {
  star: (random) => [star(random, 4 + Math.floor(14 * random()), 0.15)],
  sliver: (random) => {
    const squash = 10 ** (-1 - 2 * random());
    const shape = random() < 0.5 ? star(random, 4 + Math.floor(5 * random()), 0.4) : blob(random, 90, 0);
    return [mapped(shape, ([x, y]) => [x, squash * y])];
  },
  notches: (random) => {
    const top = [3, 2, 1].flatMap((x) => {
      const [half, depth, lean] = [10 ** (-0.7 - 6 * random()), 0.1 + 1.89 * random(), 0.6 * random() - 0.3];
      return [
        [x + half, 2],
        [x + lean, 2 - depth],
        [x - half, 2],
      ];
    });
    return [loop([[0, 0], [4, 0], [4, 2], ...top, [0, 2]])];
  },
  crevice: (random) => {
    const [gap, bend, waves] = [10 ** (-1.5 - 5 * random()), 0.3 * random(), 2 + 6 * random()];
    const face = (side) =>
      Array.from({ length: 30 }, (_, i) => {
        const depth = i / 30;
        return [1 + bend * Math.sin(waves * depth) + side * gap * (1 - depth), 2 - 1.4 * depth];
      });
    const root = [1 + bend * Math.sin(waves), 0.6];
    return [loop([[0, 0], [2.3, 0], [2.3, 2], ...face(1), root, ...face(-1).reverse(), [0, 2]])];
  },
  holes: (random) => [
    rectangle(6, 2),
    ...[1, 3, 5].map((x) => {
      const size = 0.99 * 10 ** (-2 * random() ** 2);
      const hole = random() < 0.5 ? polar(() => 1, 48) : star(random, 4 + Math.floor(3 * random()), 0.3);
      return reversed(mapped(hole, ([u, v]) => [x + size * u, 1 + size * v]));
    }),
  ],
  smooth: (random) => [blob(random, 200, 0)],
  kinked: (random) => {
    const { points } = blob(random, 100 + Math.floor(200 * random()), 3 * random());
    return [
      loop(
        points,
        points.flatMap((_, i) => (random() < 0.03 ? [i] : [])),
      ),
    ];
  },
  pieces: (random) => {
    const inner = 0.5 + 0.45 * random();
    const island = mapped(star(random, 6, 0.5), ([x, y]) => [0.49 * x, 0.49 * y]);
    return [polar(() => 1, 120), reversed(polar(() => inner, 90)), island, rectangle(0.1 + random(), 1, 1.001, -0.5)];
  },
};

/** An outline of a family, turned, scaled by up to a million either way, and moved far from the origin. */
export function randomOutline(family, seed) {
  const random = randomFrom(seed);
  const loops = FAMILIES[family](random);
  const [scale, angle] = [10 ** (12 * random() - 6), random() < 0.3 ? 0 : 7 * random()];
  const [cos, sin, shift] = [Math.cos(angle), Math.sin(angle), 10 ** (4 * random() - 1)];
  const place = ([x, y]) => [scale * (x * cos - y * sin + shift), scale * (x * sin + y * cos - shift)];
  return loops.map((each) => mapped(each, place));
}
