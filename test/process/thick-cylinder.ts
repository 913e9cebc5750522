// A thick cylinder of perfectly plastic von Mises metal in plane strain, by shooting on the radial equation of
// equilibrium. Strains are small. It shares nothing with the finite elements, and serves where Hill's closed form,
// which takes the metal as incompressible, does not.

function root(f, a, b) {
  for (let [fa, fb, tries] = [f(a), f(b), 0]; Math.abs(fb) > 1e-7 && tries < 30; tries++) {
    [a, b, fa] = [b, b - (fb * (b - a)) / (fb - fa), fb];
    fb = f(b);
  }
  return b;
}

/** Widens the bore in steps. Gives the pressure, and σr, σθ and σz at any radius. */
export function widenedCylinder({ a, b, E, nu, Y }, travel, steps = 20, count = 500) {
  const [G, K, dr] = [E / (2 * (1 + nu)), E / (3 * (1 - 2 * nu)), (b - a) / count];
  let plastic = Array.from({ length: count + 1 }, () => [0, 0, 0]);
  let [pressure, rings] = [0, []];
  const respond = (strain, before) => {
    const volume = strain[0] + strain[1];
    const trial = strain.map((value, k) => 2 * G * (value - volume / 3 - before[k]));
    const kept = Math.min(Y / (Math.sqrt(1.5) * Math.hypot(...trial)), 1);
    return {
      stress: trial.map((value) => K * volume + kept * value),
      plastic: trial.map((value, k) => before[k] + ((1 - kept) * value) / (2 * G)),
    };
  };
  for (let step = 1; step <= steps; step++) {
    const outside = (p) => {
      let [u, radial] = [(travel * step) / steps, -p];
      rings = plastic.map((before, i) => {
        const r = a + i * dr;
        const slope = root((e) => respond([e, u / r, 0], before).stress[0] - radial, -u / r, -0.9 * (u / r));
        const ring = respond([slope, u / r, 0], before);
        [u, radial] = [u + slope * dr, radial + ((ring.stress[1] - radial) * dr) / (r + dr / 2)];
        return ring;
      });
      return rings[count].stress[0];
    };
    pressure = root(outside, pressure, pressure + 1);
    plastic = rings.map((ring) => ring.plastic);
  }
  return { pressure, stressAt: (r) => rings[Math.round((r - a) / dr)].stress };
}
