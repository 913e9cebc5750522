import { drivingPower } from "../flow/solution.js";
import type { Increment } from "./increment.js";
import { crank } from "./machines/crank.js";
import { hammer } from "./machines/hammer.js";
import { hydraulic } from "./machines/hydraulic.js";
import type { Machine, Ram } from "./machines/machine.js";
import type { MachineSpec } from "./machines/spec.js";
import { table } from "./machines/table.js";
import { copies } from "./mirrors.js";
import type { Model } from "./model.js";
import type { State } from "./state.js";

const MACHINES: { [Type in MachineSpec["type"]]: (spec: MachineSpec & { type: Type }, length: number) => Machine } = {
  table,
  hydraulic,
  crank,
  hammer,
};

/**
 * A machine as the steps see it. The flow is solved at the dies' nominal velocities, over a nominal duration. The machine
 * only sets the tempo, the real speed over the nominal one, by which the flow law's rate and the clock are scaled.
 * Without a machine the tempo is 1.
 */
export class Drive {
  private readonly machine: Machine | undefined;
  /** The ram's travel for each millimetre of the modelled die's: 2 if a mirror lies across its path. */
  private readonly ratio: number;

  /** `estimate` is the latest flow. */
  constructor(
    private readonly model: Model,
    private readonly state: State,
    private readonly estimate?: Increment,
  ) {
    const { machine: spec, dies, mirror, stop } = model;
    const towardsMirror = dies.some(
      ({ velocity: [vx, vy] }) => (vx && mirror.x !== undefined) || (vy && mirror.y !== undefined),
    );
    this.ratio = towardsMirror ? 2 : 1;
    this.machine =
      spec && (MACHINES[spec.type] as (spec: MachineSpec, length: number) => Machine)(spec, this.ratio * stop.time);
  }

  get ram(): Ram {
    const { model, state, estimate, ratio } = this;
    const whole = copies(model);
    const push = model.dies.reduce(
      (total, { velocity: [vx, vy] }, d) =>
        total - (estimate ? vx * estimate.forces[d][0] + vy * estimate.forces[d][1] : 0),
      0,
    );
    return {
      stroke: ratio * state.time,
      work: whole * state.work,
      load: (whole * push) / ratio,
      resistance: estimate ? (whole * drivingPower(estimate.fields)) / ratio : 0,
      speed: ratio * (estimate?.tempo ?? 0),
      sensitivity: estimate?.fields.rateSensitivity ?? 0,
    };
  }

  /** For a step of this nominal duration. An instant takes a short one, since a ram may start from rest. */
  tempo(duration: number): number {
    const { machine, ratio, model } = this;
    return machine ? machine.speed(this.ram, ratio * (duration || 1e-6 * model.stop.time || 1e-9)) / ratio : 1;
  }

  /** The longest nominal duration that the machine can make, and the longest that follows it closely. */
  reach(): number {
    const { machine, model, state, ratio } = this;
    const reach = (machine?.reach?.(this.ram) ?? Infinity) / ratio;
    const secondsLeft = (model.machine?.timeLimit ?? Infinity) - state.clock;
    return Math.min(reach, secondsLeft === Infinity ? Infinity : secondsLeft * (this.estimate?.tempo || this.tempo(0)));
  }

  stride(): number {
    return Math.min(this.reach(), (this.machine?.stride?.(this.ram) ?? Infinity) / this.ratio);
  }

  /** Whether the estimate ran at a speed that would change its load if it were corrected. */
  isOffTempo({ duration, tempo, fields }: Increment): boolean {
    return Math.abs(Math.log(this.tempo(duration) / tempo)) * Math.max(fields.rateSensitivity, 0.03) > 0.002;
  }

  stallsAt(): number | undefined {
    return this.machine?.stallsAt?.(this.ram);
  }

  blows(): number | undefined {
    return this.machine?.blows?.(this.ram);
  }

  /** Seconds that a hammer has yet to wait before its next blow. */
  pauseLeft(): number {
    const { machine } = this.model;
    return machine?.type === "hammer" ? machine.pause * (this.blows() ?? 0) - this.state.paused : 0;
  }

  /** Why the machine can go no further, if it cannot. */
  ending(): "time" | "blows" | "stroke" | undefined {
    const { machine, stop } = this.model;
    if (!machine) return undefined;
    if (this.state.clock >= 0.9999 * machine.timeLimit) return "time";
    if (machine.type === "hammer") return (this.blows() ?? 0) >= machine.blows ? "blows" : undefined;
    return (this.machine?.reach?.(this.ram) ?? Infinity) < 1e-9 * stop.time ? "stroke" : undefined;
  }
}
