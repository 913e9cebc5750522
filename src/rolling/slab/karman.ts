import { FORCE_BALANCE, type SlabTheory, consistentStresses } from "./theory.js";

/** Plane sections are compressed evenly: the vertical stress p + τ tan φ exceeds f/h by 2k. No angle is taken as small. */
export const karman: SlabTheory = {
  title: "Kármán",
  smallAngles: false,
  friction: "sliding",
  meanFlowStress: false,
  ...FORCE_BALANCE,
  stresses(force, at, side, pass) {
    const vertical = force / at.thickness + 2 * at.k;
    const lean = (side * at.sin) / at.cos;
    return consistentStresses((shear) => vertical - shear * lean, at, side, pass);
  },
};
