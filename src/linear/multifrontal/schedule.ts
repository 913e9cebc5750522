import { TILE_ENTRIES, triangle, type Front } from "./fronts.js";

/** A subtree is one job once it has this small a share of the work, or no more operations than are worth a job. */
const SUBTREE_SHARE = 1 / 12;
const LEAST_JOB = 4e6;

/** The division of a factorisation into jobs. It depends on the matrix alone, never on the number of threads. */
export interface Schedule {
  /** The roots of independent subtrees, largest first. */
  readonly subtrees: readonly Front[];
  /** The fronts above them, in rounds. A round needs only the subtrees and the earlier rounds. */
  readonly rounds: readonly (readonly Front[])[];
  /** Where each front leaves its update matrix, in doubles. */
  readonly updateAt: Int32Array;
  readonly updateLength: number;
}

export function schedule(fronts: readonly Front[]): Schedule {
  const subtrees: Front[] = [];
  const rounds: Front[][] = [];
  const root = fronts.at(-1);
  const limit = Math.max((root?.subtreeWork ?? 0) * SUBTREE_SHARE, LEAST_JOB);
  const divide = (front: Front): number => {
    if (front.subtreeWork <= limit) {
      subtrees.push(front);
      return -1;
    }
    const round = 1 + Math.max(-1, ...front.children.map(divide));
    (rounds[round] ??= []).push(front);
    return round;
  };
  if (root) divide(root);
  subtrees.sort((a, b) => b.subtreeWork - a.subtreeWork);
  return { subtrees, rounds, ...placeUpdates(fronts.length, subtrees, rounds.flat()) };
}

/** Ranges of a front's border panels, of about the work of a job. The last panels are the longest, so they go first. */
export function borderRanges({ pivotPanels, borderPanels, work }: Front): [from: number, to: number][] {
  const step = Math.ceil(borderPanels / Math.ceil(work / LEAST_JOB + Number.EPSILON));
  const ranges: [number, number][] = [];
  for (let to = borderPanels; to > 0; to -= step) ranges.push([pivotPanels + Math.max(to - step, 0), pivotPanels + to]);
  return ranges;
}

/**
 * A front reads its children's updates while it writes its own. So each subtree has two stacks, for even and for odd
 * depths, which stay in the cache. The updates that pass between jobs have places of their own.
 */
function placeUpdates(
  count: number,
  subtrees: readonly Front[],
  above: readonly Front[],
): Pick<Schedule, "updateAt" | "updateLength"> {
  const updateAt = new Int32Array(count);
  let updateLength = 0;
  const stack = (front: Front, own: number, other: number, step: number): void => {
    updateAt[front.index] = step > 0 ? own : own - updateSize(front);
    for (let k = 0; k < front.children.length; k++) {
      stack(front.children[k], other + (k > 0 ? -step * updateSize(front.children[0]) : 0), own, -step);
    }
  };
  for (const root of subtrees) {
    // The two stacks grow towards each other from the ends of one range.
    const end = updateLength + peak(root);
    stack(root, updateLength, end, 1);
    updateLength = end;
  }
  for (const front of above) {
    updateAt[front.index] = updateLength;
    updateLength += updateSize(front);
  }
  return { updateAt, updateLength };
}

/** The most that a subtree holds on both stacks at once. */
function peak(front: Front): number {
  let held = 0;
  let most = 0;
  for (const child of front.children) {
    most = Math.max(most, held + peak(child));
    held += updateSize(child);
  }
  return Math.max(most, held + updateSize(front));
}

function updateSize({ borderPanels }: Front): number {
  return triangle(borderPanels) * TILE_ENTRIES;
}
