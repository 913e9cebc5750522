/**
 * A machine, by the figures of its real ram, in mm, s, N and N·mm. Where a mirror lies across the ram's path the modelled
 * die makes half of the ram's stroke at half of its speed; the driver sees to that.
 */
export type MachineSpec =
  /** Speeds against the time or the ram's stroke, from 0 upwards. Only the first and the last speed may be zero. */
  | { readonly type: "table"; readonly by: "time" | "stroke"; readonly points: readonly (readonly [number, number])[] }
  | { readonly type: "hydraulic"; readonly speed: number; readonly loadLimit: number }
  /** It reaches its bottom dead centre at the stop. `stroke` is twice the crank's radius. */
  | {
      readonly type: "crank";
      readonly stroke: number;
      readonly strokesPerMinute: number;
      readonly rod: number;
      readonly capacity?: number;
    }
  /** A hammer or a screw press. `speed` is that of impact, and `pause` the time between blows. */
  | {
      readonly type: "hammer";
      readonly energy: number;
      readonly efficiency: number;
      readonly speed: number;
      readonly blows: number;
      readonly pause: number;
      readonly capacity?: number;
    };
