/** Red, green and blue, from 0 to 255. */
export type Rgb = readonly [number, number, number];

/**
 * The colour of a value from 0 to 1: violet through blue and green to yellow. It is an arc in the Oklab colour space
 * whose lightness rises evenly, so equal steps look equal and the order survives grey print and colour blindness.
 */
export function mapRgb(fraction: number): Rgb {
  const t = fraction > 0 ? Math.min(fraction, 1) : 0;
  return fromOklch(0.32 + 0.6 * t, 0.095 + 0.3 * (t - 0.42) ** 2 * (t < 0.42 ? 1 : 0.8), 305 - 203 * t);
}

/** For a value with a sign: blue at 0, pale at a half and red at 1, equally dark at equal distances from the middle. */
export function divergingRgb(fraction: number): Rgb {
  const t = fraction > 0 ? Math.min(fraction, 1) : 0;
  const away = Math.abs(2 * t - 1);
  return fromOklch(0.95 - 0.5 * away, 0.16 * Math.sin(1.7 * away), t < 0.5 ? 240 + 20 * away : 50 - 25 * away);
}

function fromOklch(lightness: number, chroma: number, degrees: number): Rgb {
  const hue = (degrees * Math.PI) / 180;
  const [a, b] = [chroma * Math.cos(hue), chroma * Math.sin(hue)];
  const l = (lightness + 0.39633778 * a + 0.21580376 * b) ** 3;
  const m = (lightness - 0.10556135 * a - 0.06385417 * b) ** 3;
  const s = (lightness - 0.08948418 * a - 1.29148555 * b) ** 3;
  return [
    encoded(4.07674166 * l - 3.30771159 * m + 0.23096993 * s),
    encoded(-1.268438 * l + 2.6097574 * m - 0.3413194 * s),
    encoded(-0.00419609 * l - 0.70341861 * m + 1.7076147 * s),
  ];
}

/** sRGB's byte for a linear intensity. */
function encoded(intensity: number): number {
  const value = Math.min(1, Math.max(0, intensity));
  return Math.round(255 * (value <= 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055));
}

export function hex(colour: Rgb): string {
  const digits = colour.map((byte) => byte.toString(16).padStart(2, "0"));
  return `#${digits.join("")}`;
}

// prettier-ignore
const SERIES_COLOURS = [
  "#1c64b8", "#d9620f", "#1b8a5a", "#c22f4a", "#7b4fc0", "#8a5a2b", "#0f9bb0", "#d45fae", "#8f9410", "#4a5563",
  "#74aef0", "#f2a65a", "#6cc98f", "#f08a8a", "#b79cf0", "#c9a27c", "#0b3a66", "#7a1148", "#d9c227", "#9aa5b1",
];

/** Twenty colours that can be told apart, and then the same again. */
export function seriesColour(index: number): string {
  return SERIES_COLOURS[index % SERIES_COLOURS.length];
}

export interface FieldInfo {
  readonly label: string;
  /** Empty for a ratio. */
  readonly unit: string;
  /** Whether its colours diverge from zero. */
  readonly signed?: boolean;
}

/** The workpiece's fields, in the order in which to offer them. */
export const FIELDS: Readonly<Record<string, FieldInfo>> = {
  strain: { label: "Strain", unit: "" },
  strainRate: { label: "Strain rate", unit: "1/s" },
  effectiveStress: { label: "Effective stress", unit: "MPa" },
  meanStress: { label: "Mean stress", unit: "MPa" },
  temperature: { label: "Temperature", unit: "°C" },
  damage: { label: "Damage", unit: "" },
  velocity: { label: "Velocity", unit: "mm/s" },
  displacement: { label: "Displacement", unit: "mm" },
  springback: { label: "Springback", unit: "mm" },
  stress: { label: "Stress", unit: "MPa" },
  thickness: { label: "Thickness", unit: "mm" },
  lap: { label: "Lap", unit: "" },
};

/** Those that only a die has. */
const DIE_FIELDS: Readonly<Record<string, FieldInfo>> = {
  maxPrincipal: { label: "Greatest principal stress", unit: "MPa", signed: true },
  margin: { label: "Margin to yield", unit: "" },
  plasticStrain: { label: "Plastic strain", unit: "" },
};

/** What the components of the stress are in an axisymmetric model. */
export const REVOLVED_STRESSES: Readonly<Record<string, string>> = {
  xx: "Radial",
  yy: "Axial",
  zz: "Hoop",
  xy: "Shear",
};

/** Of a field, or of a component such as `stress.xx`. */
export function fieldInfo(name: string, axisymmetric = false): FieldInfo {
  const [field, component] = name.split(".");
  if (Object.hasOwn(DIE_FIELDS, name)) return DIE_FIELDS[name];
  if (!Object.hasOwn(FIELDS, field)) return { label: name, unit: "" };
  if (field === "stress" && component) {
    const label = axisymmetric ? `${REVOLVED_STRESSES[component]} stress` : `Stress ${component}`;
    return { ...FIELDS.stress, label, signed: true };
  }
  return component ? { ...FIELDS[field], label: `${FIELDS[field].label} ${component}` } : FIELDS[field];
}

/** "Mean stress (MPa)". */
export function withUnit({ label, unit }: FieldInfo): string {
  return unit ? `${label} (${unit})` : label;
}
