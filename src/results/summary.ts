import type { Geometry } from "../mesh/mesh.js";
import type { Mirror } from "../process/model.js";
import type { Outcome, Release, StageOutcome, Step } from "../process/step.js";
import type { DieStressSummary } from "./die-stress.js";
import type { Damage, DieWear, TemperatureRange } from "./extremes.js";
import type { SlabComparison, SteadySummary } from "./rolling.js";

/** The version of the result files. It changes only when a name, a unit or a meaning does, not when one is added. */
export const RESULT_FORMAT = 1;

/** The greatest load on one die or boundary. */
export interface PeakLoad {
  readonly name: string;
  /** N. */
  readonly load: number;
  /** Where the load was first reached, mm. */
  readonly stroke: number;
  /** When it was first reached, s. */
  readonly time: number;
  /** The torque of greatest size in the whole run, with its sign, N·mm. */
  readonly torque: number;
}

/** What the finished steps of a run add up to. */
export interface Totals {
  /** Steps taken after the initial shape. */
  readonly steps: number;
  readonly iterations: number;
  readonly remeshes: number;
  /** Of the last finished step, s. */
  readonly time: number;
  /** Of the last finished step, mm. */
  readonly stroke: number;
  /** Last volume, with all that was trimmed off, over first, less one: -0.001 is a loss of 0.1 %. */
  readonly volumeChange: number;
  /** Work done on the whole real part, N·mm. */
  readonly energy: number;
  readonly peakLoads: readonly PeakLoad[];
}

/** The state of the part at the end of a stage or of the run. */
export interface Condition {
  /** Absent from an isothermal run. `peak` is the greatest at any step of the stage or the run. */
  readonly temperature?: TemperatureRange & { readonly peak: number };
  /** `critical` is the material's, if it has one. */
  readonly damage: Damage & { readonly critical?: number };
}

export interface StageSummary extends Omit<StageOutcome, "stoppedBy">, Condition {
  /** Absent if the run failed in this stage, and from every stage of an interrupted run. */
  readonly stoppedBy?: StageOutcome["stoppedBy"];
  /** Of the dies and boundaries that carried a load in this stage. Their strokes and times count from the run's start. */
  readonly peakLoads: readonly PeakLoad[];
}

/** The content of summary.json. It has no `damage` until a step is finished. */
export interface Summary extends Totals, Partial<Condition>, Pick<Outcome, "stoppedBy" | "laps" | "fill"> {
  readonly format: typeof RESULT_FORMAT;
  readonly generator: "tanzo";
  readonly version: string;
  /** Which kernels factorised the matrices. */
  readonly kernels: string;
  readonly title: string;
  /** What it takes to draw the whole part from the frames. */
  readonly geometry?: Geometry;
  readonly mirror?: Mirror;
  /** The case file, relative to the result folder, and a hash of its values and of the files that it names. */
  readonly case: { readonly file?: string; readonly fingerprint: string };
  /** A file says `running` until its run ends, and for good if that run was killed. */
  readonly status: "completed" | "failed" | "interrupted" | "running";
  /** Why the run stopped, in plain words. */
  readonly reason: string;
  readonly warnings: readonly string[];
  /** Those that were begun. */
  readonly stages: readonly StageSummary[];
  /** Of every die of those stages. */
  readonly wear: readonly DieWear[];
  /** Of the last release stage that was completed. */
  readonly release?: Release;
  /** Of each die that has `stress`, once the run has completed or failed. */
  readonly dieStress?: readonly DieStressSummary[];
  /** Absent from an incremental run. */
  readonly analysis?: "steady";
  /** Of a completed steady analysis, whose `volumeChange` is the `flowChange` here. */
  readonly steady?: SteadySummary;
  /** Of a flat rolling pass, once its run has ended. */
  readonly slab?: SlabComparison;
}

/** The state of a `Tally`. */
export interface Count {
  readonly firstVolume?: number;
  readonly totals: Totals;
}

const NOTHING: Totals = {
  steps: 0,
  iterations: 0,
  remeshes: 0,
  time: 0,
  stroke: 0,
  volumeChange: 0,
  energy: 0,
  peakLoads: [],
};

/** Adds up steps as they come, without keeping them. */
export class Tally {
  #firstVolume: number | undefined;
  #totals: Totals;

  constructor({ firstVolume, totals }: Count = { totals: NOTHING }) {
    this.#firstVolume = firstVolume;
    this.#totals = totals;
  }

  get totals(): Totals {
    return this.#totals;
  }

  get count(): Count {
    return { firstVolume: this.#firstVolume, totals: this.#totals };
  }

  add({ step, time, stroke, volume, trimmed, iterations, remeshes, energy, loads }: Step): void {
    const before = this.#totals;
    this.#firstVolume ??= volume + trimmed;
    const peakLoads = loads.map(({ name, load, torque }, i): PeakLoad => {
      const now = { name, load, stroke, time, torque };
      const peak = before.peakLoads.at(i) ?? now;
      return {
        ...(load > peak.load ? now : peak),
        torque: Math.abs(torque) > Math.abs(peak.torque) ? torque : peak.torque,
      };
    });
    this.#totals = {
      steps: step,
      iterations: before.iterations + iterations,
      remeshes,
      time,
      stroke,
      volumeChange: (volume + trimmed) / this.#firstVolume - 1,
      energy,
      peakLoads,
    };
  }
}
