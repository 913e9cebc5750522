import type { Vector } from "./shapes.js";

/** The corners of the triangle under the pointer, by their place in the list, and their shares of the point. */
export interface Hit {
  readonly corners: Vector;
  readonly weights: Vector;
}

/** Room round a section, in which the dies show. */
const MARGIN = 1.22;
const MOST_ZOOM = 200;

const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** A parallel projection. Places on the screen are measured from its middle, upwards, in halves of its height. */
export class Eye {
  centre: Vector = [0, 0, 0];
  /** Half the height that is seen, mm. */
  scale = 1;
  /** Half the diagonal of what was fitted, mm. */
  reach = 1;
  #azimuth = 0;
  #elevation = 0;

  /** To the right, upwards, and towards the viewer. */
  get axes(): [Vector, Vector, Vector] {
    const [sinA, cosA] = [Math.sin(this.#azimuth), Math.cos(this.#azimuth)];
    const [sinE, cosE] = [Math.sin(this.#elevation), Math.cos(this.#elevation)];
    return [
      [cosA, 0, -sinA],
      [-sinA * sinE, cosE, -cosA * sinE],
      [sinA * cosE, sinE, cosA * cosE],
    ];
  }

  fit(points: readonly Vector[], aspect: number, oblique: boolean): void {
    [this.#azimuth, this.#elevation] = oblique ? [0.6, 0.42] : [0, 0];
    this.centre = [0, 0, 0];
    const halves = this.axes.map((axis) => {
      const along = points.map((point) => dot(point, axis));
      const [least, greatest] = [Math.min(...along), Math.max(...along)];
      this.#move(axis, (least + greatest) / 2);
      return (greatest - least) / 2;
    });
    this.reach = Math.hypot(...halves);
    this.scale = (oblique ? 1 : MARGIN) * Math.max(halves[0] / aspect, halves[1]);
  }

  pan(right: number, up: number): void {
    this.#move(this.axes[0], -right * this.scale);
    this.#move(this.axes[1], -up * this.scale);
  }

  turn(right: number, up: number): void {
    this.#azimuth -= 1.5 * right;
    this.#elevation = Math.min(Math.max(this.#elevation - 1.5 * up, -Math.PI / 2), Math.PI / 2);
  }

  /** What is at the given place stays there. */
  zoom(factor: number, x = 0, y = 0): void {
    this.pan(-x, -y);
    this.scale = Math.min(Math.max(this.scale / factor, this.reach / MOST_ZOOM), 10 * this.reach);
    this.pan(x, y);
  }

  /** The nearest of some quadrilaterals at a place on the screen. */
  pick(corners: readonly number[], x: number, y: number): Hit | undefined {
    const [across, upward, depth] = this.axes.map((axis, k) => {
      const origin = dot(this.centre, axis) + [x, y, 0][k] * this.scale;
      return (i: number): number =>
        corners[3 * i] * axis[0] + corners[3 * i + 1] * axis[1] + corners[3 * i + 2] * axis[2] - origin;
    });
    const cross = (i: number, j: number): number => across(i) * upward(j) - across(j) * upward(i);
    let hit: Hit | undefined;
    let nearest = -Infinity;
    for (let a = 0; a < corners.length / 3; a += 4) {
      for (let b = a + 1; b <= a + 2; b++) {
        const [u, v, w] = [cross(b, b + 1), cross(b + 1, a), cross(a, b)];
        const area = u + v + w;
        if (area === 0 || u * area < 0 || v * area < 0 || w * area < 0) continue;
        const height = (u * depth(a) + v * depth(b) + w * depth(b + 1)) / area;
        if (height <= nearest) continue;
        nearest = height;
        hit = { corners: [a, b, b + 1], weights: [u / area, v / area, w / area] };
      }
    }
    return hit;
  }

  #move(axis: Vector, by: number): void {
    for (const k of [0, 1, 2]) this.centre[k] += by * axis[k];
  }
}
