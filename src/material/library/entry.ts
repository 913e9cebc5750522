import type { LawRange } from "../flow-law.js";
import type { Elasticity, ThermalMaterial } from "../material.js";

export interface FlowData {
  /** A name in `LAWS`. */
  readonly law: string;
  readonly constants: Readonly<Record<string, number>>;
  /** Absent if the source gives none. */
  readonly range?: LawRange;
  readonly source: string;
}

export interface ThermalData extends Partial<ThermalMaterial> {
  /** In °C. */
  readonly meltingPoint?: number;
  readonly source: string;
}

/** At room temperature. */
export interface ElasticData extends Elasticity {
  readonly source: string;
}

export interface LibraryEntry {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly description: string;
  /** Absent for a die material. */
  readonly flow?: FlowData;
  readonly thermal?: ThermalData;
  readonly elastic?: ElasticData;
}
