import { availableParallelism } from "node:os";
import { MessageChannel, type MessagePort, Worker } from "node:worker_threads";
import { type Call, currentPool, type SharedKernels, type ThreadPool, usePool } from "../linear/threads.js";
import { CONTROL, type Loan, serve, STATE, type WorkerSetup } from "./thread-worker.js";

export const MOST_THREADS = 256;
const MOST_CALLS = 1024;
const ROW_LENGTH = 32;
/** Workers keep the memories that were used last, and let older ones be collected. */
const MEMORIES_KEPT = 4;
/** About 0.1 ms of looking, which bridges the gap between two batches and costs less than waking a thread. */
const PATIENCE = 5000;

type Kernel = (...args: number[]) => number | undefined;

/** Sets how many threads may work on a large mesh; by default, one for each core. No result depends on it. */
export function setThreads(count: number = Math.min(availableParallelism(), MOST_THREADS)): void {
  if (!Number.isInteger(count) || count < 1 || count > MOST_THREADS) {
    throw new RangeError(`threads must be a whole number from 1 to ${MOST_THREADS}, not ${count}`);
  }
  const old = currentPool();
  if (old?.size === count) return;
  if (old instanceof WorkerPool) old.close();
  usePool(count > 1 ? new WorkerPool(count) : undefined);
}

/**
 * Workers that start with the first batch. The calling thread takes calls too and waits only for those that a worker has
 * taken, so a worker that is slow to start, or never starts, holds nothing up.
 */
export class WorkerPool implements ThreadPool {
  private readonly control: Int32Array;
  private readonly table = new Float64Array(new SharedArrayBuffer(8 * MOST_CALLS * ROW_LENGTH));
  private workers: { readonly worker: Worker; readonly port: MessagePort; readonly state: number }[] | undefined;
  /** The most recently used comes last. */
  private readonly loans: Loan[] = [];

  constructor(
    readonly size: number,
    private readonly program = `(${serve.toString()})(require("node:worker_threads"))`,
  ) {
    this.control = new Int32Array(new SharedArrayBuffer(4 * (CONTROL.states + size)));
  }

  run(kernels: SharedKernels, calls: readonly Call[]): boolean {
    this.enlist();
    this.control[CONTROL.memory] = this.lend(kernels);
    let accepted = true;
    for (let first = 0; first < calls.length; first += MOST_CALLS) {
      accepted = this.runBatch(kernels.exports, calls.slice(first, first + MOST_CALLS)) && accepted;
    }
    return accepted;
  }

  /** Starts the workers if need be, puts to work those that have come up, and returns how many are at work. */
  enlist(): number {
    const { control } = this;
    this.workers ??= this.start();
    for (const { port, state } of this.workers) {
      if (Atomics.load(control, state) !== STATE.started) continue;
      for (const loan of this.loans) port.postMessage(loan);
      Atomics.store(control, state, STATE.enlisted);
      Atomics.notify(control, state);
    }
    return this.workers.filter(({ state }) => control[state] === STATE.enlisted).length;
  }

  close(): void {
    for (const { worker, port, state } of this.workers ?? []) {
      Atomics.store(this.control, state, STATE.dismissed);
      port.close();
      void worker.terminate();
    }
    this.workers = [];
  }

  private start(): NonNullable<WorkerPool["workers"]> {
    const { control, table } = this;
    const common = { at: CONTROL, states: STATE, control, table, rowLength: ROW_LENGTH, patience: PATIENCE };
    const workers = [];
    for (let index = 0; index < this.size - 1; index++) {
      const { port1: port, port2 } = new MessageChannel();
      const workerData: WorkerSetup = { ...common, index, port: port2 };
      try {
        const worker = new Worker(this.program, { eval: true, execArgv: [], workerData, transferList: [port2] });
        worker.on("error", () => undefined).unref();
        workers.push({ worker, port, state: CONTROL.states + index });
      } catch {
        // The system grants no more threads.
        break;
      }
    }
    return workers;
  }

  /** The number by which the workers know a memory. */
  private lend({ module, memory }: SharedKernels): number {
    const { loans } = this;
    const known = loans.findIndex((loan) => loan.memory === memory);
    let loan: Loan;
    if (known >= 0) [loan] = loans.splice(known, 1);
    else {
      loan = { number: loans.length < MEMORIES_KEPT ? loans.length : loans.splice(0, 1)[0].number, module, memory };
      for (const { port, state } of this.workers ?? []) {
        if (this.control[state] === STATE.enlisted) port.postMessage(loan);
      }
    }
    loans.push(loan);
    return loan.number;
  }

  private runBatch(exports: WebAssembly.Exports, calls: readonly Call[]): boolean {
    const { control, table } = this;
    const names = Object.keys(exports);
    calls.forEach((call, index) => {
      if (call.length >= ROW_LENGTH) throw new RangeError(`${call[0]} has too many arguments: ${call.length - 1}`);
      const row = index * ROW_LENGTH;
      table[row] = names.indexOf(call[0]);
      table[row + 1] = call.length - 1;
      for (let k = 1; k < call.length; k++) table[row + 1 + k] = call[k] as number;
    });
    control[CONTROL.total] = control[CONTROL.unfinished] = calls.length;
    control[CONTROL.refused] = 0;
    Atomics.store(control, CONTROL.untaken, calls.length);
    Atomics.notify(control, CONTROL.untaken, calls.length - 1);

    let crash: unknown;
    for (let untaken; (untaken = Atomics.load(control, CONTROL.untaken)) > 0;) {
      if (Atomics.compareExchange(control, CONTROL.untaken, untaken, untaken - 1) !== untaken) continue;
      const [name, ...args] = calls[calls.length - untaken];
      try {
        if ((exports[name] as Kernel)(...args) === 0) Atomics.store(control, CONTROL.refused, 1);
      } catch (error) {
        crash = error;
      }
      Atomics.sub(control, CONTROL.unfinished, 1);
    }
    for (let looks = 0, unfinished; (unfinished = Atomics.load(control, CONTROL.unfinished)) > 0; looks++) {
      if (looks > PATIENCE) Atomics.wait(control, CONTROL.unfinished, unfinished);
    }
    if (Atomics.exchange(control, CONTROL.crashed, 0) || crash) throw new Error("A kernel crashed", { cause: crash });
    return control[CONTROL.refused] === 0;
  }
}
