/** A flow stress and its slopes. Laws write into one of these, so that inner loops allocate nothing. */
export interface FlowStress {
  /** MPa. */
  stress: number;
  /** ∂σ/∂ε, in MPa. */
  strainSlope: number;
  /** ∂σ/∂(rate), in MPa·s. */
  rateSlope: number;
}

/** The least and the greatest value for which a law holds. */
export type LawRange = Partial<Record<"strain" | "rate" | "temperature", readonly [number, number]>>;

export interface FlowLaw {
  /** A run that leaves it gets a warning. */
  readonly range?: LawRange;
  /**
   * The uniaxial flow stress at an equivalent strain (≥ 0), strain rate (> 0, in 1/s) and temperature (°C).
   * The stress must be positive and the slopes finite everywhere, at zero strain too.
   */
  evaluate(strain: number, rate: number, temperature: number, out: FlowStress): void;
}

export function flowStress(law: FlowLaw, strain: number, rate: number, temperature: number): FlowStress {
  const out = { stress: 0, strainSlope: 0, rateSlope: 0 };
  law.evaluate(strain, rate, temperature, out);
  return out;
}
