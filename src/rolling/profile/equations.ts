import { relief } from "./beam.js";
import { indentation, shareFelt } from "./indentation.js";
import type { Nominal } from "./nominal.js";
import { integral, valueAt, type Slice } from "./slices.js";
import { rollSlit, type Slit, type SlitResult } from "./slit.js";
import { overlapOf, rollStack, type Bent } from "./stack.js";
import type { Stand } from "./stand.js";
import { tensionModulus, yielding } from "./tension.js";

/** All that follows from one set of unknowns. Loads are in N/mm. */
export interface State {
  readonly residual: number[];
  readonly gap: number;
  /** Of the whole width, N. */
  readonly force: number;
  readonly slits: readonly (Slit & { readonly force: number })[];
  /** Whether a slit's tension is held back by its flow stress. */
  readonly yields: readonly boolean[];
  /** At every slice: from the strip or, beyond it, from the other work roll. */
  readonly below: readonly number[];
  readonly above: readonly number[];
  readonly bent: Bent;
  readonly sunk: readonly number[];
}

interface Solved {
  readonly slit: Slit;
  readonly rolled: SlitResult;
  /** The roll's indentation at every slice, for 1 N/mm on this one. */
  readonly dent: readonly number[];
}

/**
 * The unknowns are each slit's exit thickness, felt force and force, the contact of the work rolls beyond the strip, their contact
 * with the backup rolls, and four numbers: the gap, the work roll's lift, and the levels of the two tensions.
 */
export function profileEquations(
  stand: Stand,
  slices: readonly Slice[],
  nominal: Nominal,
  typicalForce: number,
): { start: number[]; evaluate: (x: readonly number[], keep: boolean) => State } {
  const { mill, strip, setting, tension, slices: n } = stand;
  const { barrel, work, backup } = mill;
  const [m, H, P] = [slices.length, strip.thickness, typicalForce];
  const stress = P / nominal.contactLength;
  const inStrip = slices.slice(0, n);
  const entry = inStrip.map(({ centre }) => H - strip.crown * ((2 * centre) / strip.width) ** 2);
  const modulus = inStrip.map(({ centre }) => tensionModulus(stand, nominal, strip.width / 2 - centre));
  const ahead = yielding(tension.front, stand.flowStress(nominal.strain, nominal.strainRate));
  const behind = yielding(tension.back, stand.flowStress(0, nominal.strainRate));
  const shares = inStrip.map(({ centre }) => inStrip.map((slice) => shareFelt(nominal.contactLength, slice, centre)));
  const bend = rollStack(mill, slices);
  const touching = overlapOf(work, work, P);
  const backing = backup && overlapOf(work, backup, P);
  const solveSlit = slitMemory(stand, slices);

  const evaluate = (x: readonly number[], keep: boolean): State => {
    const [gap, lift, level, backLevel] = [x[0] * H, x[1] * H, x[2], x[3] * stress];
    const exit = x.slice(4, 4 + n).map((value) => value * H);
    const loads = x.slice(4 + n).map((value) => value * P);
    const [felt, lower, upper] = [loads.slice(0, n), loads.slice(n, n + m), loads.slice(n + m)];
    const [below, above] = [lower, upper].map((part) => part.map((signed) => Math.max(signed, 0)));
    const middle = valueAt(slices, exit, 0);

    // The slit model: a slit that is reduced less would come out shorter, so the others stretch it.
    const extra = exit.map((h, i) => modulus[i] * (Math.log(h / entry[i]) - level));
    const elastic = extra.map((more) => ({ front: tension.front + more, back: tension.back + more - backLevel }));
    const pulls = elastic.map(({ front, back }) => ({ front: ahead(front), back: behind(back) }));
    const solved = exit.map((h, i) =>
      solveSlit(i, { entry: entry[i], exit: h, felt: felt[i], tension: pulls[i] }, keep),
    );

    const force = 2 * integral(slices, below);
    const bent = bend(below, above, lift);
    const sunk = slices.map((_, i) => solved.reduce((sum, { dent }, j) => sum + dent[i] * below[j], 0));
    const opening = slices.map(
      ({ centre }, i) => gap + mill.compliance * force + 2 * (bent.work[i] + sunk[i] + relief(work, barrel, centre)),
    );
    const mean = (values: number[]): number => integral(slices, values) / (stress * H * strip.width);
    const residual = [
      ("gap" in setting ? gap - setting.gap : middle - setting.exit) / H,
      backup ? bent.imbalance / (P * strip.width) : x[1],
      strip.feedback > 0 ? mean(pulls.map(({ front }, i) => (front - tension.front) * exit[i])) : level,
      mean(pulls.map(({ back }, i) => (back - tension.back) * entry[i])),
      ...solved.map(({ rolled }, i) => (rolled.force - lower[i]) / P),
      ...shares.map((row, i) => (row.reduce((sum, share, j) => sum + share * lower[j], 0) - felt[i]) / P),
      ...opening.map((open, i) => (open - (i < n ? exit[i] : -touching(lower[i]))) / H),
      ...(backing ? upper.map((signed, i) => (bent.overlap[i] - backing(signed)) / H) : []),
    ];
    const slits = solved.map(({ slit }, i) => ({ ...slit, force: below[i] }));
    const yields = pulls.map(({ front, back }, i) => front !== elastic[i].front || back !== elastic[i].back);
    return { residual, yields, gap, force, slits, below, above, bent, sunk };
  };

  const ratio = nominal.exit / H;
  const start = [
    ...[ratio, 0, Math.log(ratio), 0],
    ...entry.map((thickness) => (ratio * thickness) / H),
    ...inStrip.map(() => 1),
    ...slices.map((_, i) => (i < n ? 1 : -1)),
    ...(backup ? slices.map(() => strip.width / barrel) : []),
  ];
  return { start, evaluate };
}

/** Most unknowns leave most slits as they were, so the Jacobian costs only a few slab solutions for each. */
function slitMemory(stand: Stand, slices: readonly Slice[]): (i: number, slit: Slit, keep: boolean) => Solved {
  const kept: Solved[] = [];
  const same = (a: Slit, b: Slit): boolean =>
    a.exit === b.exit && a.felt === b.felt && a.tension.front === b.tension.front && a.tension.back === b.tension.back;
  return (i, slit, keep) => {
    if (kept[i] && same(kept[i].slit, slit)) return kept[i];
    const rolled = rollSlit(stand, slit);
    const dent = slices.map(({ centre }) => indentation(stand.mill.work, rolled.contactLength, slices[i], centre));
    if (keep) kept[i] = { slit, rolled, dent };
    return { slit, rolled, dent };
  };
}
