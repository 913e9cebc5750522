import type { ThermalMaterial } from "../material/material.js";
import type { Air } from "./problem.js";

/** From W/m²·K to N·mm/s·mm²·K. A conductivity in W/m·K has the same value in these units. */
export const TRANSFER_UNIT = 1e-3;
/** From J/m³ to N·mm/mm³. */
const ENERGY_UNIT = 1e-6;
/** W/m²·K⁴. */
const STEFAN_BOLTZMANN = 5.670374419e-8;
const KELVIN = 273.15;

/** The flux to the air over T − T∞, in N·mm/s·mm²·K: h + εσ(T² + T∞²)(T + T∞). */
export function airTransfer(material: ThermalMaterial, { ambient, convection }: Air, temperature: number): number {
  const hot = temperature + KELVIN;
  const cold = ambient + KELVIN;
  const radiation = material.emissivity(temperature) * STEFAN_BOLTZMANN * (hot * hot + cold * cold) * (hot + cold);
  return TRANSFER_UNIT * (convection + radiation);
}

/** √(kρc), in SI units. Two half-spaces share heat released between them in this ratio. */
export function effusivity({ density, specificHeat, conductivity }: ThermalMaterial, temperature: number): number {
  return Math.sqrt(conductivity(temperature) * density * specificHeat(temperature));
}

/** The table of enthalpy starts at this temperature and has so many intervals of 1 K. It goes on straight at both ends. */
const COLDEST = -273;
const INTERVALS = 4096;

/** The heat in a unit of volume, H = ∫ρc dT from 0 °C, in N·mm/mm³. */
export class Enthalpy {
  private readonly table = new Float64Array(INTERVALS + 1);

  constructor({ density, specificHeat }: ThermalMaterial) {
    const { table } = this;
    // A fitted specific heat may turn negative far outside its range, and H must rise to have an inverse.
    for (let i = 0; i < INTERVALS; i++)
      table[i + 1] = table[i] + ENERGY_UNIT * density * Math.max(specificHeat(COLDEST + i + 0.5), 1);
    const zero = table[-COLDEST];
    for (let i = 0; i <= INTERVALS; i++) table[i] -= zero;
  }

  at(temperature: number): number {
    const i = intervalOf(temperature);
    return this.table[i] + (temperature - (COLDEST + i)) * (this.table[i + 1] - this.table[i]);
  }

  /** The mean of ρc between two temperatures. */
  capacity(from: number, to: number): number {
    if (Math.abs(to - from) > 1e-3) return (this.at(to) - this.at(from)) / (to - from);
    const i = intervalOf(from);
    return this.table[i + 1] - this.table[i];
  }

  /** The inverse of `at`. It is quickest if the answer is `near` the temperature given. */
  temperatureOf(enthalpy: number, near: number): number {
    const { table } = this;
    let low = intervalOf(near);
    if (!(table[low] <= enthalpy && enthalpy < table[low + 1])) {
      low = 0;
      for (let stride = INTERVALS >> 1; stride > 0; stride >>= 1) if (table[low + stride] <= enthalpy) low += stride;
    }
    return COLDEST + low + (enthalpy - table[low]) / (table[low + 1] - table[low]);
  }
}

function intervalOf(temperature: number): number {
  return Math.min(Math.max(temperature - COLDEST, 0), INTERVALS - 1) | 0;
}

const known = new WeakMap<ThermalMaterial, Enthalpy>();

export function enthalpyOf(material: ThermalMaterial): Enthalpy {
  let enthalpy = known.get(material);
  if (!enthalpy) known.set(material, (enthalpy = new Enthalpy(material)));
  return enthalpy;
}
