import type { FlowLaw } from "./flow-law.js";

/** A property as a function of the temperature in °C. */
export type Property = (temperature: number) => number;

/** In SI units: kg/m³, J/kg·K and W/m·K. The density is constant, as the volume is. */
export interface ThermalMaterial {
  readonly density: number;
  readonly specificHeat: Property;
  readonly conductivity: Property;
  readonly emissivity: Property;
}

/** A measure of ductile damage: the integral of a weight over the equivalent strain. */
export interface DamageLaw {
  /** From the greatest principal stress and the mean stress, each over the flow stress. */
  weight(principal: number, triaxiality: number): number;
  /** The value at which the metal is expected to crack. */
  readonly critical?: number;
}

/** An isotropic solid: MPa, a ratio, and the linear expansion in 1/K. */
export interface Elasticity {
  readonly youngsModulus: number;
  readonly poissonsRatio: number;
  readonly expansion: number;
}

export function shearModulus({ youngsModulus, poissonsRatio }: Omit<Elasticity, "expansion">): number {
  return youngsModulus / (2 * (1 + poissonsRatio));
}

export function bulkModulus({ youngsModulus, poissonsRatio }: Omit<Elasticity, "expansion">): number {
  return youngsModulus / (3 * (1 - 2 * poissonsRatio));
}

export interface Material {
  readonly flow: FlowLaw;
  readonly damage: DamageLaw;
  /** Present whenever the run has heat. */
  readonly thermal?: ThermalMaterial;
  /** Present whenever a stage has an elastic formulation. */
  readonly elastic?: Elasticity;
}
