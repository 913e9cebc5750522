import { cellsAroundCells } from "./adjacency.js";
import { weightedMean } from "./bounds.js";
import { cellSizes, type Mesh } from "./mesh.js";
import { cellCentres } from "./moments.js";
import type { SizeSource } from "./outline.js";
import { recover } from "./recovery.js";

/** The range of the relative sizes that are asked for. */
const SIZES = { finest: 0.35, coarsest: 0.9 };
/** What the strain's error counts for beside the strain rate's. */
const STRAIN_WEIGHT = 0.5;
/** Differences of strain are judged against the mean plus this, so that those of the first steps do not count. */
const SMALL_STRAIN = 0.1;

/**
 * Where the mesh should be finer. A cell of size h that holds one value has the error h·s, with s the steepness of the
 * field, and the total for a given number of cells is least if h ∝ 1/√s. The steepness belongs to the field and not to
 * the mesh, so refining a place does not change what is asked for it next time.
 */
export function errorSources(mesh: Mesh, strainRate: Float64Array, strain: Float64Array): SizeSource[] {
  const areas = cellSizes(mesh);
  const length = Math.sqrt(areas.reduce((total, area) => total + area, 0));
  const rateScale = weightedMean(strainRate, areas);
  const rateWeight = rateScale > 0 ? length / rateScale : 0;
  const strainWeight = (STRAIN_WEIGHT * length) / (weightedMean(strain, areas) + SMALL_STRAIN);
  const both = new Float64Array(2 * areas.length);
  for (let cell = 0; cell < areas.length; cell++) {
    both[2 * cell] = strainRate[cell];
    both[2 * cell + 1] = strain[cell];
  }
  const nodal = recover(mesh, both, 2);
  const combined = new Float64Array(areas.length);
  for (let cell = 0; cell < areas.length; cell++) {
    const ofRate = steepnessOf(mesh, cell, areas[cell], strainRate[cell], nodal, 0);
    const ofStrain = steepnessOf(mesh, cell, areas[cell], strain[cell], nodal, 1);
    combined[cell] = Math.sqrt((rateWeight * ofRate) ** 2 + (strainWeight * ofStrain) ** 2);
  }
  const steepness = smoothed(mesh, areas, combined);
  // A field that changes by less than its mean across the whole piece needs no grading.
  const usual = Math.max(weightedMean(steepness, areas), 1);

  const centres = cellCentres(mesh);
  const sources: SizeSource[] = [];
  for (let cell = 0; cell < steepness.length; cell++) {
    const size = Math.max(Math.sqrt(usual / steepness[cell]), SIZES.finest);
    if (size < SIZES.coarsest) sources.push({ x: centres[2 * cell], y: centres[2 * cell + 1], size, relative: true });
  }
  return sources;
}

/**
 * Zienkiewicz and Zhu's error over that of a unit slope. The recovered field differs from a cell's value by a slope and
 * by an offset; the offset marks the crest of a shear band, where there is no slope. `nodal` holds two fields.
 */
function steepnessOf(
  { points, cells }: Mesh,
  cell: number,
  area: number,
  value: number,
  nodal: Float64Array,
  field: number,
): number {
  const a = 2 * cells[4 * cell];
  const b = 2 * cells[4 * cell + 1];
  const c = 2 * cells[4 * cell + 2];
  const d = 2 * cells[4 * cell + 3];
  const first = nodal[c + field] - nodal[a + field];
  const second = nodal[d + field] - nodal[b + field];
  const byX = first * (points[d + 1] - points[b + 1]) - second * (points[c + 1] - points[a + 1]);
  const byY = second * (points[c] - points[a]) - first * (points[d] - points[b]);
  const offset = (nodal[a + field] + nodal[b + field] + nodal[c + field] + nodal[d + field]) / 4 - value;
  return Math.sqrt((byX * byX + byY * byY) / (4 * area * area) + (12 * offset * offset) / Math.abs(area));
}

/** The mean over each cell and its neighbours, which takes out the pattern of the mesh itself. */
function smoothed(mesh: Mesh, areas: Float64Array, values: Float64Array): Float64Array {
  const { start, items } = cellsAroundCells(mesh);
  const means = new Float64Array(values.length);
  for (let cell = 0; cell < means.length; cell++) {
    let total = 0;
    let area = 0;
    for (let i = start[cell]; i < start[cell + 1]; i++) {
      total += areas[items[i]] * values[items[i]];
      area += areas[items[i]];
    }
    means[cell] = total / area;
  }
  return means;
}
