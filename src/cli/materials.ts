import { unknownMaterial } from "../case/material-name.js";
import type { LawRange } from "../material/flow-law.js";
import { ENTRIES } from "../material/library/entries.js";
import type { ElasticData } from "../material/library/entry.js";
import { findEntry } from "../material/library/find.js";
import { sheetOf, VARYING, type FlowSheet, type Sheet, type ThermalSheet } from "../material/library/sheet.js";
import { EXIT, UsageError, labelled, rounded, say, type ExitCode } from "./terminal.js";

const RANGE_UNITS: Readonly<Record<string, string>> = { strain: "", rate: " 1/s", temperature: " °C" };
const PROPERTY_LABELS = {
  specificHeat: "Specific heat, J/kg·K",
  conductivity: "Conductivity, W/m·K",
  emissivity: "Emissivity",
} as const;

/** Lists the library, or shows one entry. */
export function materialsCommand(name: string | undefined, json = false): ExitCode {
  if (name === undefined) {
    const sheets = ENTRIES.map(sheetOf);
    say(json ? JSON.stringify(sheets, null, 2) : listing(sheets));
    return EXIT.done;
  }
  const entry = findEntry(name);
  if (!entry) throw new UsageError(unknownMaterial(name));
  const sheet = sheetOf(entry);
  say(json ? JSON.stringify(sheet, null, 2) : page(sheet));
  return EXIT.done;
}

function listing(sheets: readonly Sheet[]): string {
  const rows = sheets.map(({ name, description, flow, thermal }) => [
    name,
    description,
    flow?.law ?? "none",
    thermal ? (thermal.missing.length > 0 ? `no ${thermal.missing.join(", ")}` : "complete") : "none",
  ]);
  const table = columns([["Name", "Description", "Flow law", "Thermal data"], ...rows], Infinity);
  return `${table}\n\n"tanzo materials NAME" shows an entry's sources, range and curves.`;
}

function page({ name, aliases, description, flow, thermal, elastic }: Sheet): string {
  return [
    `${name}: ${description}\nAlso known as ${aliases.join(", ")}`,
    flow ? flowSection(flow) : "No flow stress.",
    thermal ? thermalSection(thermal) : "No thermal properties: a case with heat has to give them.",
    elastic ? elasticSection(elastic) : "No elastic constants: a case with elasticity has to give them.",
  ].join("\n\n");
}

function flowSection({ law, formula, constants, range, source, curves }: FlowSheet): string {
  const facts = labelled([
    ["Law", `${law}: ${formula}`],
    [
      "Constants",
      Object.entries(constants)
        .map(([key, value]) => `${key} = ${value}`)
        .join(", "),
    ],
    ["Range", range ? describeRange(range) : "none is known"],
    ["Source", source],
  ]);
  const rows = curves.map(({ rate, temperature, points }) => [
    [temperature === undefined ? [] : `${temperature} °C`, rate === undefined ? [] : `${rate}/s`].flat().join(", ") ||
      "Stress",
    ...points.map(([, stress]) => stress.toFixed(1)),
  ]);
  const head = ["Strain", ...curves[0].points.map(([strain]) => String(strain))];
  return `Flow stress, MPa\n${facts}\n\n${columns([head, ...rows], 1)}`;
}

function describeRange(range: LawRange): string {
  return Object.entries(range)
    .map(([key, [from, to]]) => `${key} ${from} to ${to}${RANGE_UNITS[key]}`)
    .join(", ");
}

function thermalSection(sheet: ThermalSheet): string {
  const facts: [string, string][] = [["Source", sheet.source]];
  if (sheet.density !== undefined) facts.push(["Density", `${sheet.density} kg/m³`]);
  if (sheet.meltingPoint !== undefined) facts.push(["Melting point", `${rounded(sheet.meltingPoint)} °C`]);
  if (sheet.missing.length > 0) facts.push(["Not known", sheet.missing.join(", ")]);
  const rows: string[][] = [];
  for (const key of VARYING) {
    const samples = sheet[key];
    if (!samples) continue;
    if (rows.length === 0) rows.push(["Temperature, °C", ...samples.map(([temperature]) => String(temperature))]);
    rows.push([PROPERTY_LABELS[key], ...samples.map(([, value]) => rounded(value, 3))]);
  }
  return `Thermal properties\n${labelled(facts)}\n\n${columns(rows, 1)}`;
}

function elasticSection({ youngsModulus, poissonsRatio, expansion, source }: ElasticData): string {
  const facts = labelled([
    ["Young's modulus", `${rounded(youngsModulus / 1000)} GPa`],
    ["Poisson's ratio", String(poissonsRatio)],
    ["Expansion", `${rounded(expansion * 1e6)}e-6 1/K`],
    ["Source", source],
  ]);
  return `Elastic constants, at room temperature\n${facts}`;
}

/** Indented columns, aligned to the right from `firstNumeric` on. */
function columns(rows: readonly (readonly string[])[], firstNumeric: number): string {
  const width = (i: number): number => Math.max(...rows.map((row) => row[i].length));
  const padded = (cell: string, i: number): string =>
    i < firstNumeric ? cell.padEnd(width(i)) : cell.padStart(width(i));
  return rows.map((row) => `  ${row.map(padded).join("  ")}`.trimEnd()).join("\n");
}
