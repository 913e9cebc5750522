import type { Step } from "../process/step.js";
import { printable, rounded } from "./terminal.js";

export interface Progress {
  /** Shows how far a step is through its run. */
  show(step: Step, label?: string): void;
  /** Takes the bar off the screen. */
  clear(): void;
}

/** A bar on standard error if that is a terminal; logs and pipes get nothing. */
export async function progressBar(): Promise<Progress> {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return { show: () => undefined, clear: () => undefined };
  const { default: bars } = await import("cli-progress");
  const bar = new bars.SingleBar(
    // Cutting long lines, instead of turning wrapping off, leaves nothing to restore if the process is killed.
    { format: "{bar} {percentage}%  {status}", barsize: 30, clearOnComplete: true, linewrap: true, fps: 15 },
    bars.Presets.shades_classic,
  );
  return {
    show({ progress, stage, step, stroke }, label) {
      const status = `${stage > 0 ? `stage ${stage + 1}, ` : ""}step ${step}, stroke ${rounded(stroke)} mm${label ? `  ${printable(label)}` : ""}`;
      if (bar.isActive) bar.update(progress, { status });
      else bar.start(1, progress, { status });
    },
    clear: () => bar.stop(),
  };
}
