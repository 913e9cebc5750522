import { Quad, SHAPE } from "../element/quad.js";
import { elementPattern } from "../linear/pattern.js";
import type { ElementPattern } from "../linear/sparse.js";
import type { ThermalMaterial } from "../material/material.js";
import { cellCount, cellSizes, nodeCount, type Mesh } from "../mesh/mesh.js";
import { edgeShare, type Section } from "../mesh/section.js";
import { surfaceOf } from "../mesh/surface.js";
import { enthalpyOf } from "./properties.js";

/** A mesh as lumps of metal at the nodes, linked in pairs. */
export interface Network {
  readonly pattern: ElementPattern;
  /** −∫∇Nᵢ·∇Nⱼ dV at the places of the pattern that are off the diagonal. Long or skewed cells make some negative. */
  readonly links: Float64Array;
  /** ∫N dV of each node, and the part of it that comes from each corner of each cell. */
  readonly volumes: Float64Array;
  readonly cornerVolumes: Float64Array;
}

const patterns = new WeakMap<Int32Array, ElementPattern>();
const networks = new WeakMap<Mesh, { section: Section; network: Network }>();

export function networkOf(mesh: Mesh, section: Section): Network {
  let known = networks.get(mesh);
  if (known?.section !== section) networks.set(mesh, (known = { section, network: integrate(mesh, section) }));
  return known.network;
}

function integrate(mesh: Mesh, section: Section): Network {
  const { cells } = mesh;
  let pattern = patterns.get(cells);
  if (!pattern) patterns.set(cells, (pattern = elementPattern(cells, nodeCount(mesh), 1)));
  const { slots } = pattern;
  const links = new Float64Array(pattern.rows.length);
  const volumes = new Float64Array(pattern.size);
  const cornerVolumes = new Float64Array(cells.length);
  const quad = new Quad();
  const { byX, byY, weight } = quad;
  for (let cell = 0, entry = 0; cell < cellCount(mesh); cell++) {
    if (!quad.load(mesh, section, cell)) throw new RangeError(`Cell ${cell} is inside out and cannot conduct heat.`);
    for (let a = 0; a < 4; a++, entry++) {
      let volume = 0;
      for (let g = 0; g < 4; g++) volume += weight[g] * SHAPE[4 * g + a];
      cornerVolumes[4 * cell + a] = volume;
      volumes[cells[4 * cell + a]] += volume;
      for (let b = 0; b < a; b++, entry++) {
        let product = 0;
        for (let i = 0; i < 16; i += 4) product += weight[i >> 2] * (byX[i + a] * byX[i + b] + byY[i + a] * byY[i + b]);
        links[slots[entry]] -= product;
      }
    }
  }
  return { pattern, links, volumes, cornerVolumes };
}

/** Shares an amount in each cell among its nodes, so that an even source gives an even rise. */
export function spreadToNodes(mesh: Mesh, section: Section, amounts: Float64Array): Float64Array {
  const { cornerVolumes: part } = networkOf(mesh, section);
  const shares = new Float64Array(nodeCount(mesh));
  for (let first = 0; first < part.length; first += 4) {
    const density = amounts[first >> 2] / (part[first] + part[first + 1] + part[first + 2] + part[first + 3]);
    for (let corner = first; corner < first + 4; corner++) shares[mesh.cells[corner]] += density * part[corner];
  }
  return shares;
}

/** Each node's share of the outline, but for the edges that are `insulated`, and in plane stress of the two faces. */
export function outerAreas(
  mesh: Mesh,
  section: Section,
  insulated: (from: number, to: number) => boolean,
): Float64Array {
  const faces = section.geometry === "plane-stress" ? cellSizes(mesh).map((area) => 2 * area) : undefined;
  const areas = faces ? spreadToNodes(mesh, section, faces) : new Float64Array(nodeCount(mesh));
  const { nodes, next, cell } = surfaceOf(mesh);
  for (const from of nodes) {
    const to = next[from];
    if (insulated(from, to)) continue;
    areas[from] += edgeShare(mesh, section, cell[from], from, to);
    areas[to] += edgeShare(mesh, section, cell[from], to, from);
  }
  return areas;
}

/** The heat in a body above 0 °C, N·mm. */
export function contentOf(mesh: Mesh, section: Section, material: ThermalMaterial, temperature: Float64Array): number {
  const enthalpy = enthalpyOf(material);
  return networkOf(mesh, section).volumes.reduce((heat, volume, i) => heat + volume * enthalpy.at(temperature[i]), 0);
}
