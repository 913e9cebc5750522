import type { BodyStress } from "./results.js";

/** The die, then its rings from the inside out. */
export interface DieBodies {
  readonly loaded: readonly BodyStress[];
  /** Only with rings. */
  readonly assembled?: readonly BodyStress[];
}

/** One number that an expectation or a sweep can name. */
export interface DieFigure {
  /** As in `dieStress.container.ring1.assembled.fitPressure`. */
  readonly name: string;
  readonly quantity: keyof typeof QUANTITIES;
  readonly unit: "MPa" | "mm" | "";
  /** 0 for the die, or the number of a ring. */
  readonly body: number;
  readonly state: keyof DieBodies;
  readonly of: (bodies: Partial<DieBodies>) => number | undefined;
}

const QUANTITIES = {
  effective: "MPa",
  tension: "MPa",
  hoop: "MPa",
  margin: "",
  plasticStrain: "",
  deflection: "mm",
  fitPressure: "MPa",
} as const;

export function dieFigures(die: string, rings: number): DieFigure[] {
  const states = rings > 0 ? (["loaded", "assembled"] as const) : (["loaded"] as const);
  const quantities = Object.keys(QUANTITIES) as DieFigure["quantity"][];
  return Array.from({ length: rings + 1 }, (_, body) => body).flatMap((body) =>
    states.flatMap((state) =>
      quantities
        .filter((quantity) => body > 0 || quantity !== "fitPressure")
        .map((quantity): DieFigure => {
          const name = `dieStress.${die}${body > 0 ? `.ring${body}` : ""}${state === "loaded" ? "" : `.${state}`}.${quantity}`;
          const of: DieFigure["of"] = (bodies) => valueOf(bodies[state]?.at(body), quantity);
          return { name, quantity, unit: QUANTITIES[quantity], body, state, of };
        }),
    ),
  );
}

function valueOf(body: BodyStress | undefined, quantity: DieFigure["quantity"]): number | undefined {
  if (quantity === "fitPressure") return body?.fitPressure?.mean;
  return body?.[quantity === "effective" || quantity === "hoop" ? (`${quantity}Stress` as const) : quantity]?.value;
}
