/** Every variant is checked and stored before the first one runs, which bounds their number. */
export const MOST_RUNS = 10_000;
