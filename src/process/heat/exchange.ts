import type { Contact } from "../../contact/contact.js";
import type { Point } from "../../geometry/point.js";
import type { ThermalMaterial } from "../../material/material.js";
import { cellCount, type Mesh } from "../../mesh/mesh.js";
import type { Section } from "../../mesh/section.js";
import { outerAreas, spreadToNodes } from "../../thermal/network.js";
import type { Body, Film, Joint } from "../../thermal/problem.js";
import { effusivity, TRANSFER_UNIT } from "../../thermal/properties.js";
import { isOnPlane, mirrorPlanes, type MirrorPlane } from "../mirrors.js";
import type { Model } from "../model.js";
import { resolutionOf } from "../remesh/resolution.js";
import { sum } from "../state.js";
import { footprint } from "./footprint.js";
import { extrapolated, type DieField, type HeatState } from "./state.js";

/** What the flow does over one step. The mesh, the section and the travel are those half-way through it. */
export interface HeatStep {
  /** See `Body`. */
  readonly layout?: Float64Array;
  readonly mesh: Mesh;
  readonly section: Section;
  readonly seconds: number;
  /** The plastic work in each cell, N·mm. */
  readonly cellWork: Float64Array;
  readonly contacts: readonly Contact[];
  /** The work of friction at a contact is −frictionForce·slip·slipTime. */
  readonly slipTime: number;
  readonly dieTravel: readonly Point[];
}

/** The bodies of one step, the workpiece first, and what passes between them. */
export interface Exchange {
  readonly bodies: readonly Body[];
  readonly joints: readonly Joint[];
  /** Each die's index among the bodies, if it is one. */
  readonly bodyOf: readonly (number | undefined)[];
  /** All the heat from plastic work and friction, and the part of it that goes straight into the dies, N·mm. */
  readonly generated: number;
  readonly intoDies: number;
}

export function exchangeOf(
  model: Model,
  material: ThermalMaterial,
  fraction: number,
  heat: HeatState,
  step: HeatStep,
): Exchange {
  const { mesh, section, seconds } = step;
  const [planes, { size }] = [mirrorPlanes(model), resolutionOf(model, model)];
  const active = step.contacts.filter((contact) => contact.active);
  const touching = active.filter(({ obstacle }) => obstacle < model.dies.length);
  const landed = active.filter(({ obstacle }) => obstacle >= model.dies.length);

  const source = spreadToNodes(mesh, section, step.cellWork).map((work) => fraction * work);
  const exposed = openAreas(mesh, section, planes, size, landed);
  const films: Film[] = [];
  const { temperature } = heat;
  const expected = extrapolated(heat, seconds);
  const bodies: Body[] = [
    { mesh, layout: step.layout, section, material, temperature, expected, source, exposed, films },
  ];
  const bodyOf = heat.dies.map((field, d) => {
    const steel = model.dies[d].heat?.material;
    if (!field || !steel) return undefined;
    const seen = planes.map((plane) => ({ ...plane, level: plane.level - step.dieTravel[d][plane.axis] }));
    return bodies.push(dieBody(model, field, steel, seen, size, seconds)) - 1;
  });

  // A node in a corner has two walls, whose areas may overlap.
  const claimed = new Float64Array(temperature.length);
  for (const { node, area } of touching) claimed[node] += area;
  const joints: Joint[] = [];
  let intoDies = 0;
  for (const contact of touching) {
    const { node, obstacle } = contact;
    const area = contact.share * contact.area * Math.min(contact.nodeArea / claimed[node], 1) || 0;
    const friction = Math.max(-contact.frictionForce * contact.slip * step.slipTime, 0);
    const [wall, other] = [model.dies[obstacle].heat, bodyOf[obstacle]];
    const conductance = TRANSFER_UNIT * (wall?.transfer ?? 0) * area;
    cover(exposed, node, area);
    let given = friction / 2;
    if (other !== undefined) {
      const die = bodies[other];
      const spots = footprint(mesh, contact, die.mesh, step.dieTravel[obstacle]);
      const ofDie = effusivity(die.material, die.temperature[spots[0].from]);
      given = (friction * ofDie) / (ofDie + effusivity(material, temperature[node]));
      for (const { from, to, along, part } of spots) {
        if (conductance > 0) joints.push({ body: 0, node, other, from, to, along, conductance: part * conductance });
        die.source[from] += (1 - along) * part * given;
        die.source[to] += along * part * given;
        cover(die.exposed, from, (1 - along) * part * area);
        cover(die.exposed, to, along * part * area);
      }
    } else if (wall) films.push({ node, conductance, temperature: wall.temperature });
    source[node] += friction - given;
    intoDies += given;
  }
  return { bodies, joints, bodyOf, generated: sum(source) + intoDies, intoDies };
}

function cover(exposed: Float64Array, node: number, area: number): void {
  exposed[node] = Math.max(exposed[node] - area, 0);
}

/** No heat crosses a plane of symmetry, whether an edge started on it or has `landed` there. */
function openAreas(
  mesh: Mesh,
  section: Section,
  planes: readonly MirrorPlane[],
  size: number,
  landed: readonly Contact[],
): Float64Array {
  const isOn = (node: number, plane: MirrorPlane): boolean =>
    isOnPlane(mesh, node, plane, size) ||
    landed.some((contact) => contact.node === node && Math.abs(plane.axis === 0 ? contact.nx : contact.ny) > 0.5);
  return outerAreas(mesh, section, (from, to) => planes.some((plane) => isOn(from, plane) && isOn(to, plane)));
}

/** One section for each die lets its conductances be integrated only once. */
const sections = new WeakMap<Mesh, Section>();

function dieBody(
  { geometry, depth }: Model,
  field: DieField,
  material: ThermalMaterial,
  planes: readonly MirrorPlane[],
  size: number,
  seconds: number,
): Body {
  const { mesh, temperature } = field;
  let section = sections.get(mesh);
  if (!section) sections.set(mesh, (section = { geometry, thickness: new Float64Array(cellCount(mesh)).fill(depth) }));
  return {
    mesh,
    section,
    material,
    temperature,
    expected: extrapolated(field, seconds),
    source: new Float64Array(temperature.length),
    exposed: openAreas(mesh, section, planes, size, []),
    films: [],
  };
}
