import type * as WorkerThreads from "node:worker_threads";

/** Places in the control array. */
export const CONTROL = {
  /** The calls in the batch; those that no thread has taken; those that have not returned. */
  total: 0,
  untaken: 1,
  unfinished: 2,
  /** The number of the memory that the batch works on. */
  memory: 3,
  /** Set if a kernel returned 0, and if one threw. */
  refused: 4,
  crashed: 5,
  /** From here on, the `STATE` of each worker. */
  states: 6,
} as const;

/** A worker takes no call until it has started, and has then been sent the memories in use. */
export const STATE = { starting: 0, started: 1, enlisted: 2, dismissed: 3 } as const;

/** Replaces the memory of this number. */
export interface Loan {
  readonly number: number;
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
}

export interface WorkerSetup {
  readonly at: typeof CONTROL;
  readonly states: typeof STATE;
  readonly index: number;
  readonly control: Int32Array;
  /** A row for each call: the kernel's place among the module's exports, the number of arguments, the arguments. */
  readonly table: Float64Array;
  readonly rowLength: number;
  /** How often to look for more work before sleeping. */
  readonly patience: number;
  readonly port: WorkerThreads.MessagePort;
}

/**
 * The whole life of a worker. It is started from the text of this function, which so works from the sources and from any
 * bundle; it may therefore use nothing outside itself, nor declare a function, which a bundler could wrap in a helper.
 */
export function serve({ workerData, receiveMessageOnPort }: typeof WorkerThreads): void {
  const { at, states, index, control, table, rowLength, patience, port } = workerData as WorkerSetup;
  const held: { kernels: ((...args: number[]) => number | undefined)[]; ballast: ArrayBuffer }[] = [];
  const state = at.states + index;
  Atomics.compareExchange(control, state, states.starting, states.started);
  Atomics.wait(control, state, states.started);

  for (let looks = 0; Atomics.load(control, state) === states.enlisted;) {
    const untaken = Atomics.load(control, at.untaken);
    const taken = untaken > 0 && Atomics.compareExchange(control, at.untaken, untaken, untaken - 1) === untaken;
    if (!taken && looks++ < patience) continue;
    looks = 0;
    try {
      for (let mail = receiveMessageOnPort(port); mail; mail = receiveMessageOnPort(port)) {
        const { number, module, memory } = mail.message as Loan;
        const { exports } = new WebAssembly.Instance(module, { env: { memory } });
        // The collector does not count shared memory. Untouched pages of the same size make it free the old ones.
        held[number] = { kernels: Object.values(exports) as [], ballast: new ArrayBuffer(memory.buffer.byteLength) };
      }
      if (taken) {
        const row = (control[at.total] - untaken) * rowLength;
        const kernel = held[control[at.memory]].kernels[table[row]];
        if (kernel(...table.subarray(row + 2, row + 2 + table[row + 1])) === 0) Atomics.store(control, at.refused, 1);
      }
    } catch {
      Atomics.store(control, at.crashed, 1);
    }
    if (!taken) Atomics.wait(control, at.untaken, 0);
    else if (Atomics.sub(control, at.unfinished, 1) === 1) Atomics.notify(control, at.unfinished);
  }
}
