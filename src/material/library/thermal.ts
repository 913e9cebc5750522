import { IRON_MELTING_POINT } from "../law-definition.js";
import { clamp } from "../piecewise.js";
import type { ThermalData } from "./entry.js";

/** The peak at 735 °C is the heat of the transformation to austenite. */
function steelSpecificHeat(temperature: number): number {
  const t = Math.max(temperature, 20);
  if (t >= 900) return 650;
  if (t >= 735) return 545 + 17820 / (t - 731);
  if (t >= 600) return 666 + 13002 / (738 - t);
  return 425 + t * (0.773 + t * (-1.69e-3 + t * 2.22e-6));
}

export const CARBON_STEEL: ThermalData = {
  density: 7850,
  specificHeat: steelSpecificHeat,
  conductivity: (temperature) => (temperature >= 800 ? 27.3 : 54 - 0.0333 * clamp(temperature, 20, 800)),
  emissivity: () => 0.7,
  meltingPoint: IRON_MELTING_POINT,
  source:
    "EN 1993-1-2 for carbon steel of any grade, 20 to 1200 °C, as public codes transcribe it; the melting point is that of pure iron, an upper bound",
};

export const HOT_WORK_STEEL: ThermalData = {
  density: 7800,
  specificHeat: () => 460,
  conductivity: () => 24.3,
  emissivity: CARBON_STEEL.emissivity,
  meltingPoint: 1427,
  source:
    "H13 data sheets of steelprogroup.com (specific heat at 0 to 100 °C, conductivity at 215 to 475 °C) and ascforgings.com (melting point); the emissivity is that of carbon steel in EN 1993-1-2",
};

export const STEEL_4340: ThermalData = {
  density: 7830,
  specificHeat: () => 477,
  conductivity: () => 38,
  source: "github.com/ijd2104/ShearBands, which gives no temperature",
};

export const COPPER: ThermalData = {
  density: 8960,
  specificHeat: () => 383,
  conductivity: () => 386,
  meltingPoint: 1082.85,
  source: "OFHC copper in github.com/Uintah/Uintah, which gives no range",
};
