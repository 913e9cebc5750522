import { nodesAroundNodes } from "./adjacency.js";
import { clipAndShare, rangesOver, restoreMean, weightedMean } from "./bounds.js";
import { CellTransfer } from "./cell-transfer.js";
import { locate, sampleNodal, type MeshPoints } from "./locate.js";
import { nodeCount, type Mesh } from "./mesh.js";
import { cellCentres, nodeVolumes } from "./moments.js";

/**
 * Carries fields from one mesh to another of nearly the same outline. `revolved` weighs integrals by the radius. What is
 * kept is the mean, which is the integral when the volumes are equal. Each kind of transfer is set up on its first use.
 */
export class Transfer {
  private cellTransfer?: CellTransfer;
  private newNodes?: MeshPoints;
  private oldNodes?: MeshPoints;
  private newCentres?: MeshPoints;

  constructor(
    private readonly from: Mesh,
    private readonly to: Mesh,
    private readonly revolved: boolean,
    /** False if `to` covers only a part of `from`; the mean of cell values is then not imposed. */
    readonly whole = true,
  ) {}

  /** Cell values. Each component keeps its integral and stays within the range of the old cells nearby. */
  cells(values: Float64Array, components = 1): Float64Array {
    const transfer = (this.cellTransfer ??= new CellTransfer(this.from, this.to, this.revolved));
    return byComponent(values, components, (component) => transfer.carry(component, this.whole));
  }

  /** Nodal values, interpolated. With `conserve`, each component keeps its integral within the old range nearby. */
  nodes(values: Float64Array, components = 1, options: { conserve?: boolean } = {}): Float64Array {
    const at = (this.newNodes ??= locate(this.from, this.to.points));
    if (!options.conserve) return sampleNodal(this.from, at, values, components);
    return byComponent(values, components, (component) => this.conserved(component, at));
  }

  /** The values of the old cell under each new cell's centre: good enough to start an iteration from. */
  rough(values: Float64Array, components = 1): Float64Array {
    const { cell } = (this.newCentres ??= locate(this.from, cellCentres(this.to)));
    const result = new Float64Array(components * cell.length);
    for (let i = 0; i < cell.length; i++)
      for (let k = 0; k < components; k++) result[components * i + k] = values[components * cell[i] + k];
    return result;
  }

  private conserved(values: Float64Array, at: MeshPoints): Float64Array {
    const { from, to, revolved } = this;
    // Interpolation smooths like conduction. Half of what a trip there and back loses is added beforehand.
    const back = sampleNodal(to, (this.oldNodes ??= locate(to, from.points)), sampleNodal(from, at, values));
    const sharpened = values.map((value, node) => value + (value - back[node]) / 2);
    const result = sampleNodal(from, at, sharpened);

    const start = new Int32Array(nodeCount(to) + 1).map((_, node) => 4 * node);
    const items = new Int32Array(4 * nodeCount(to)).map((_, i) => from.cells[4 * at.cell[i >> 2] + (i & 3)]);
    const bounds = rangesOver({ start, items }, values);
    const volumes = nodeVolumes(to, revolved);
    clipAndShare(result, volumes, bounds, nodesAroundNodes(to));
    restoreMean(result, volumes, bounds, weightedMean(values, nodeVolumes(from, revolved)), values);
    return result;
  }
}

function byComponent(
  values: Float64Array,
  components: number,
  carry: (component: Float64Array) => Float64Array,
): Float64Array {
  if (components === 1) return carry(values);
  const parts = Array.from({ length: components }, (_, k) =>
    carry(new Float64Array(values.length / components).map((_, i) => values[components * i + k])),
  );
  return new Float64Array(components * parts[0].length).map(
    (_, i) => parts[i % components][Math.floor(i / components)],
  );
}
