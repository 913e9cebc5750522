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

export interface Material {
  readonly flow: FlowLaw;
  readonly damage: DamageLaw;
  /** Present whenever the run has heat. */
  readonly thermal?: ThermalMaterial;
}
