import { Chain, type Foot } from "../geometry/chain.js";
import { pointOf, type Mesh } from "./mesh.js";
import { surfaceOf } from "./surface.js";

/** The boundary of a mesh, holes included, indexed for nearest-point queries. */
export class Rim {
  private readonly chains: readonly Chain[];

  constructor(mesh: Mesh) {
    this.chains = surfaceOf(mesh).loops.map(
      (loop) =>
        new Chain(
          Array.from(loop, (node) => pointOf(mesh, node)),
          true,
        ),
    );
  }

  nearest(x: number, y: number, reach = Infinity): Foot | undefined {
    let best: Foot | undefined;
    for (const chain of this.chains) best = chain.nearest(x, y, best?.distance ?? reach) ?? best;
    return best;
  }
}
