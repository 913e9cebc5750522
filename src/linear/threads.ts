/** The name of a kernel, and its arguments. */
export type Call = readonly [kernel: string, ...args: number[]];

/** Kernels bound to a shared memory, with what another thread needs to bind its own. */
export interface SharedKernels {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly exports: WebAssembly.Exports;
}

/** Threads that run kernels. Starting them is up to the host, so a layer above makes the pool and hands it down. */
export interface ThreadPool {
  /** The calling thread is one of them. */
  readonly size: number;
  /** Starts the calls in order, each on the next free thread, and waits for all. False if any returned 0. */
  run(kernels: SharedKernels, calls: readonly Call[]): boolean;
}

let installed: ThreadPool | undefined;

/** Sets the pool for all later work. It changes no result, only the time taken. */
export function usePool(pool: ThreadPool | undefined): void {
  installed = pool;
}

export function currentPool(): ThreadPool | undefined {
  return installed;
}
