import { FormatError } from "../error.js";
import type { Row } from "../table.js";
import type { Conditions } from "./options.js";

export interface Sample extends Conditions {
  readonly row: Row;
  readonly strain: number;
  readonly stress: number;
  readonly label?: string;
}

/** A step back by this share of the range of strain is more than jitter. */
const STEP_BACK = 0.1;

export function groupBy<T>(items: readonly T[], key: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const name = key(item);
    const group = groups.get(name) ?? [];
    groups.set(name, group);
    group.push(item);
  }
  return [...groups.values()];
}

/** The rows of each test, which differ in label or conditions or follow a return of the strain to its start. */
export function splitTests(samples: readonly Sample[], remarks: Set<string>): Sample[][] {
  if (samples.length === 0) return [];
  let groups = groupBy(samples, ({ rate, temperature }) => `${rate} ${temperature}`);
  if (!overlap(groups)) {
    // A machine logs the temperature and the rate that it measures, which drift in a test.
    if (runsOf(samples).length > 1 || groups.length < 3) {
      const fix = "give each curve one nominal rate and temperature, and strains in common with the others";
      throw new FormatError(`the rate or the temperature changes along a curve; ${fix}`, groups[1][0].row.line);
    }
    remarks.add("the rate and the temperature are not used, as they change along the one curve");
    groups = [samples.map((sample) => ({ ...sample, rate: undefined, temperature: undefined }))];
  }
  return groups.flatMap((group) => {
    const labelled = groupBy(group, ({ label }) => label ?? "");
    // A label such as "No." may count the rows.
    return (2 * labelled.length > group.length ? [group] : labelled).flatMap(runsOf);
  });
}

function spanOf(samples: readonly Sample[]): [number, number] {
  return samples.reduce<[number, number]>(
    ([least, most], { strain }) => [Math.min(least, Math.abs(strain)), Math.max(most, Math.abs(strain))],
    [Infinity, 0],
  );
}

function overlap(groups: readonly (readonly Sample[])[]): boolean {
  const spans = groups.map(spanOf);
  const lastStart = spans.reduce((last, [start]) => Math.max(last, start), 0);
  return spans.every(([, end]) => end >= lastStart);
}

function runsOf(given: readonly Sample[]): Sample[][] {
  const size = ({ strain }: Sample): number => Math.abs(strain);
  const falls = given.reduce((sum, sample, i) => sum + (i > 0 ? Math.sign(size(given[i - 1]) - size(sample)) : 0), 0);
  const samples = falls > given.length / 3 ? [...given].reverse() : [...given];
  const [least, most] = spanOf(samples);
  const step = STEP_BACK * (most - least);
  const runs: Sample[][] = [[]];
  for (const [i, sample] of samples.entries()) {
    if (i > 0 && size(sample) < size(samples[i - 1]) - step) {
      // Rows in no order are one test.
      if (size(sample) > least + step || i === samples.length - 1 || runs[runs.length - 1].length < 2)
        return [samples.sort((a, b) => size(a) - size(b))];
      runs.push([]);
    }
    runs[runs.length - 1].push(sample);
  }
  return runs;
}
