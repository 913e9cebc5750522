import type { HillPoint } from "./pass.js";

/** Where friction turns from drawing to holding back. Where the strip sticks it may waver, so this is where its sum peaks. */
export function neutralOf(hill: readonly HillPoint[]): number | undefined {
  let [sum, most, peak] = [0, 0, -1];
  hill.forEach(({ x, friction }, k) => {
    sum += friction * ((hill[k + 1]?.x ?? x) - (hill[k - 1]?.x ?? x));
    if (sum > most) [most, peak] = [sum, k];
  });
  const [before, after] = [hill[peak], hill[peak + 1]];
  return before && after && before.x + ((after.x - before.x) * before.friction) / (before.friction - after.friction);
}
