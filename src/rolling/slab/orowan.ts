import { FORCE_BALANCE, type SlabTheory, consistentStresses } from "./theory.js";

/**
 * Orowan's w(a): the mean of √(1 − a²η²) through the thickness, where the shear stress rises linearly to a·k at the roll.
 * This is Yanagimoto's parabola for it, exact without friction and for sticking, and under 2 % low between.
 */
function inhomogeneity(a: number): number {
  return 1 - (1 - Math.PI / 4) * a * a;
}

/**
 * The stresses on a cylindrical section that meets both rolls squarely are those of Nadai's wedge. Their resultant is
 * f/h = p − 2k·w(|τ|/k) − τ·(1/φ − cot φ), where the last term is the pull of the shear stress on the curved section.
 */
export const orowan: SlabTheory = {
  title: "Orowan",
  smallAngles: false,
  friction: "mixed",
  meanFlowStress: false,
  ...FORCE_BALANCE,
  stresses(force, at, side, pass) {
    const { angle, k } = at;
    const compression = force / at.thickness;
    const lean = side * (angle < 1e-3 ? angle / 3 : 1 / angle - at.cos / at.sin);
    return consistentStresses((shear) => compression + 2 * k * inhomogeneity(shear / k) + shear * lean, at, side, pass);
  },
};
