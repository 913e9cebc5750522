// The textbook way, which shares no code with the product: the tangent stiffness is formed by differences and
// eliminated anew in every iteration. Strains are xx, yy, zz and the engineering shear.
const CORNERS = [[-1, -1], [1, -1], [1, 1], [-1, 1]]; // prettier-ignore
const sum = (list, term) => list.reduce((total, item, i) => total + term(item, i), 0);

function gaussPoints({ points, cells }, geometry) {
  return Array.from({ length: cells.length / 4 }, (_, cell) => {
    const nodes = [...cells.subarray(4 * cell, 4 * cell + 4)];
    const own = CORNERS.map(([p, q]) => {
      const [s, t] = [p / Math.sqrt(3), q / Math.sqrt(3)];
      const N = CORNERS.map(([a, b]) => ((1 + a * s) * (1 + b * t)) / 4);
      const dN = CORNERS.map(([a, b]) => [(a * (1 + b * t)) / 4, (b * (1 + a * s)) / 4]);
      const J = [0, 1].map((i) => [0, 1].map((j) => sum(nodes, (n, a) => dN[a][i] * points[2 * n + j])));
      const det = J[0][0] * J[1][1] - J[0][1] * J[1][0];
      const r = geometry === "axisymmetric" ? sum(nodes, (n, a) => N[a] * points[2 * n]) : Infinity;
      const B = dN.flatMap(([ds, dt], a) => {
        const [dx, dy] = [(J[1][1] * ds - J[0][1] * dt) / det, (J[0][0] * dt - J[1][0] * ds) / det];
        return [[dx, 0, N[a] / r, dy], [0, dy, 0, dx]]; // prettier-ignore
      });
      const dofs = nodes.flatMap((n) => [2 * n, 2 * n + 1]);
      return { B, dofs, w: det * (r < Infinity ? 2 * Math.PI * r : 1), plastic: [0, 0, 0, 0], strain: 0 };
    });
    if (geometry === "plane-stress") return own;
    const trace = (b) => b[0] + b[1] + b[2];
    const mean = own[0].B.map((_, k) => sum(own, (g) => g.w * trace(g.B[k])) / sum(own, (g) => g.w));
    return own.map((g) => ({
      ...g,
      B: g.B.map((b, k) => b.map((v, i) => v + (i < 3 ? (mean[k] - trace(b)) / 3 : 0))),
    }));
  }).flat();
}

function respond({ youngsModulus: E, poissonsRatio: nu, yield: Y, hardening: H }, point, total) {
  const G = E / (2 + 2 * nu);
  const e = total.map((v, i) => v - point.plastic[i]);
  const volume = e[0] + e[1] + e[2];
  const s = e.map((v, i) => (i < 3 ? 2 * G * (v - volume / 3) : G * v));
  const q = Math.sqrt(1.5 * sum(s, (v, i) => (i < 3 ? 1 : 2) * v * v));
  const step = Math.max(q - Y - H * point.strain, 0) / (3 * G + H);
  const rate = step && step / q;
  return {
    stress: s.map((v, i) => v * (1 - 3 * G * rate) + (i < 3 ? (E * volume) / (3 - 6 * nu) : 0)),
    plastic: point.plastic.map((v, i) => v + (i < 3 ? 1.5 : 3) * rate * s[i]),
    strain: point.strain + step,
  };
}

/** By the secant method on the strain zz. */
function respondThin(solid, point, [xx, yy, , xy]) {
  const at = (z) => ({ z, ...respond(solid, point, [xx, yy, z, xy]) });
  let [a, b] = [at(point.plastic[2]), at(point.plastic[2] + 1e-4)];
  while (Math.abs(b.stress[2]) > 1e-10)
    [a, b] = [b, at(b.z - (b.stress[2] * (b.z - a.z)) / (b.stress[2] - a.stress[2]))];
  return b;
}

function eliminate(K, r) {
  for (let k = 0; k < r.length; k++) {
    for (let i = 0; i < r.length; i++) {
      const factor = K[i][k] / K[k][k];
      if (i === k || factor === 0) continue;
      for (let j = k; j < r.length; j++) K[i][j] -= factor * K[k][j];
      r[i] -= factor * r[k];
    }
  }
  return r.map((v, i) => v / K[i][i]);
}

/** For one body whose holds lie along x or y. */
export function tangentSolution({ mesh, section, solids: [solid], holds, force }, increments) {
  const points = gaussPoints(mesh, section.geometry);
  const law = section.geometry === "plane-stress" ? respondThin : respond;
  const u = new Float64Array(force.length);
  for (let increment = 1; increment <= increments; increment++) {
    for (let iteration = 0; ; iteration++) {
      if (iteration > 30) throw new Error("the reference does not converge");
      const r = force.map((f) => (f * increment) / increments);
      const K = Array.from(u, () => new Float64Array(u.length));
      const trials = points.map((point) => {
        const { B, dofs, w } = point;
        const e = [0, 1, 2, 3].map((i) => sum(dofs, (dof, k) => B[k][i] * u[dof]));
        const trial = law(solid, point, e);
        dofs.forEach((column, k) => {
          const nudged = law(
            solid,
            point,
            e.map((v, i) => v + 1e-9 * B[k][i]),
          ).stress;
          r[column] -= w * sum(B[k], (b, i) => b * trial.stress[i]);
          dofs.forEach(
            (row, l) => (K[row][column] += w * 1e9 * sum(B[l], (b, i) => b * (nudged[i] - trial.stress[i]))),
          );
        });
        return trial;
      });
      for (const { node, ny } of holds) [r[2 * node + ny], K[2 * node + ny].fill(0)[2 * node + ny]] = [0, 1];
      if (Math.hypot(...r) < 1e-9 * Math.hypot(...force)) {
        points.forEach((point, i) => Object.assign(point, trials[i]));
        break;
      }
      eliminate(K, r).forEach((v, i) => (u[i] += v));
    }
  }
  return { displacement: u, yieldedVolume: sum(points, ({ w, strain }) => (strain > 0 ? w : 0)) };
}
