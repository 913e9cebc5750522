import type { Contact, Obstacle } from "../../contact/contact.js";
import { faceOf } from "../../contact/face.js";
import { afterRemeshing } from "../../contact/friction.js";
import type { FlowProblem, Scales } from "../../flow/problem.js";
import { flowStress } from "../../material/flow-law.js";
import { cellMeans, type Mesh } from "../../mesh/mesh.js";
import { edgeShare, widthAt, type Section } from "../../mesh/section.js";
import { edgeLength, surfaceOf } from "../../mesh/surface.js";
import { addPressure, drivingSpeed } from "../../process/conditions.js";
import { IDLE_DRAG } from "../../process/feed.js";
import type { Model, Tension } from "../../process/model.js";
import { SIDES, type Side } from "./channel.js";
import type { Grid } from "./grid.js";

/** What a solve takes as given. Levels and temperatures are at the nodes; strains and their rates are in the cells. */
export interface Estimate {
  readonly levels: Float64Array;
  readonly strain: Float64Array;
  readonly rates: Float64Array;
  readonly temperature: Float64Array;
  readonly velocity: Float64Array;
  readonly contacts: readonly Contact[];
}

/** In thicknesses: about the way that the metal goes through a shear band. */
const HARDENING_PATH = 0.3;

/** What acts on the metal in a channel; from it comes the flow problem of any shape on the grid. */
export class SteadyConditions {
  readonly section: Section;
  readonly scales: Scales;
  /** With the pressures of the boundaries at the two ends. */
  readonly tension: Tension;
  private readonly obstacles: readonly Obstacle[];
  private readonly prescribed: Float64Array;

  constructor(
    private readonly model: Model,
    private readonly grid: Grid,
  ) {
    const { course, thickness } = grid.channel;
    const { frame, inlet, outlet } = course;
    const { geometry, depth, dies, boundaries, material, temperature, steady } = model;
    this.section = { geometry, thickness: new Float64Array(grid.rows * (grid.columns - 1)).fill(depth) };
    const speed = drivingSpeed({ ...model, feed: undefined });
    const rate = speed / Math.max(grid.layout.zone[1] - grid.layout.zone[0], thickness);
    this.scales = { speed, rate, stress: flowStress(material.flow, 0.1, rate, temperature).stress };
    const pressure = (on: readonly number[]): number => on.reduce((sum, b) => sum + boundaries[b].pressure, 0);
    this.tension = {
      front: (steady?.tension.front ?? 0) - pressure(outlet.boundaries),
      back: (steady?.tension.back ?? 0) - pressure(inlet.boundaries),
    };
    // Metal has been shearing along a sticking die for ever, in a layer thinner than any cell.
    this.obstacles = dies.map((die) => ({
      ...die,
      face: faceOf(die.shape),
      friction: afterRemeshing(die.friction),
      travel: [0, 0],
    }));

    const prescribed = (this.prescribed = new Float64Array(2 * grid.columns * (grid.rows + 1)).fill(NaN));
    const [along, across] = [frame.axis, 1 - frame.axis];
    for (const side of SIDES.filter((which) => course.mirrored[which]))
      for (let i = 0; i < grid.columns; i++) prescribed[2 * grid.surfaceNode(side, i) + across] = 0;
    for (const node of grid.nodesOf(0)) {
      // Metal that is not pushed comes in along a guide.
      if (inlet.speed === undefined) prescribed[2 * node + across] = 0;
      else prescribed[2 * node + along] = frame.sign * inlet.speed;
    }
    // A long guide, or a strip would pivot about its inlet.
    const canPivot = !course.mirrored.includes(true) && geometry !== "axisymmetric";
    for (let i = 0; canPivot && grid.layout.u[i] < grid.layout.zone[0] - thickness; i++)
      prescribed[2 * grid.node(i, grid.rows >> 1) + across] = 0;
    if (outlet.speed !== undefined)
      for (const node of grid.nodesOf(grid.columns - 1)) prescribed[2 * node + along] = frame.sign * outlet.speed;
  }

  /**
   * Hardening that came only between solves would drive shear bands from place to place for ever. So within a solve a
   * cell hardens by how much its rate exceeds the last one, for a time. Once the rates stand still that adds nothing.
   */
  problem(estimate: Estimate, caution: number): FlowProblem {
    const { levels, strain, rates, temperature, contacts: earlier } = estimate;
    const { grid, section, scales, obstacles, prescribed, tension } = this;
    const mesh = grid.mesh(levels);
    const force = new Float64Array(mesh.points.length);
    addPressure(mesh, section, grid.nodesOf(0), -tension.back, force);
    addPressure(mesh, section, grid.nodesOf(grid.columns - 1), -tension.front, force);
    const before = new Map(earlier.map((contact) => [contact.node, contact]));
    const { entry, thickness } = grid.channel;
    const area = thickness * widthAt(section, 0, (entry[0] + entry[1]) / 2);
    const lead = (caution * HARDENING_PATH * thickness) / scales.speed;
    const { flow: law } = this.model.material;
    const inCells = cellMeans(mesh, temperature);
    const leads = rates.map((rate, cell) => {
      // Only a metal that goes on hardening is steadied by it.
      const hardens = rate > 0 && flowStress(law, 2 * strain[cell], rate, inCells[cell]).strainSlope > 0;
      return hardens ? Math.min(lead, strain[cell] / rate) : 0;
    });
    return {
      mesh,
      section,
      scales,
      law,
      strain: strain.map((value, cell) => Math.max(value - leads[cell] * rates[cell], 0)),
      temperature: inCells,
      lead: 0,
      leads,
      tempo: 1,
      prescribed,
      force,
      obstacles,
      contacts: SIDES.flatMap((side) =>
        grid.layout.u.flatMap((_, i) => this.contact(side, i, estimate, mesh, before) ?? []),
      ),
      drag: { velocity: [0, 0], force: IDLE_DRAG * scales.stress * area },
    };
  }

  /** A node's normal is the mean of its two edges' normals by their areas. Then no metal passes through the wall. */
  private contact(
    side: Side,
    column: number,
    { levels, velocity: last }: Estimate,
    mesh: Mesh,
    before: ReadonlyMap<number, Contact>,
  ): Contact | undefined {
    const { grid, section } = this;
    const wall = grid.touched(side, column, levels);
    const node = grid.surfaceNode(side, column);
    if (!wall || this.prescribed[2 * node + 1 - grid.channel.course.frame.axis] === 0) return undefined;
    const { next } = surfaceOf(mesh);
    let [nx, ny, nodeArea, area, leak] = [0, 0, 0, 0, 0];
    for (const beside of [column - 1, column + 1].filter((i) => i >= 0 && i < grid.columns)) {
      const other = grid.surfaceNode(side, beside);
      const [from, to] = next[node] === other ? [node, other] : [other, node];
      const share = edgeShare(mesh, section, 0, node, other);
      const inwardX = (mesh.points[2 * from + 1] - mesh.points[2 * to + 1]) / edgeLength(mesh, from);
      const inwardY = (mesh.points[2 * to] - mesh.points[2 * from]) / edgeLength(mesh, from);
      [nx, ny, nodeArea] = [nx + share * inwardX, ny + share * inwardY, nodeArea + share];
      if (grid.touched(side, beside, levels)) area += share;
      // The surface meets the die somewhere along this edge, so the edge is no streamline. The node makes up for that.
      else if (beside < column)
        leak = -edgeShare(mesh, section, 0, other, node) * (last[2 * other] * inwardX + last[2 * other + 1] * inwardY);
    }
    const length = Math.hypot(nx, ny);
    [nx, ny] = [nx / length, ny / length];
    const { velocity, surfaceSpeed } = this.obstacles[wall.die];
    const { active = true, normalForce = 0, direction = 0 } = before.get(node) ?? {};
    return {
      ...{ node, obstacle: wall.die, cell: grid.cell(Math.min(column, grid.columns - 2), side * (grid.rows - 1)) },
      ...{ nx, ny, bound: leak / length, surfaceVelocity: nx * velocity[1] - ny * velocity[0] + surfaceSpeed },
      ...{ nodeArea, area: area || nodeArea / 2, share: 1, arc: 0, frictionForce: 0, slip: 0 },
      ...{ active, normalForce, direction },
    };
  }
}
