import type { TableOptions } from "../table.js";

export const QUANTITIES = ["strain", "stress", "rate", "temperature"] as const;
export type Quantity = (typeof QUANTITIES)[number];

/** A heading, or a place counted from 1. */
export type ColumnName = string | number;

/** What is left out is found from the file. */
export interface CurveOptions extends TableOptions {
  readonly columns?: Readonly<Partial<Record<Quantity | "test", readonly ColumnName[]>>>;
  readonly units?: Readonly<Partial<Record<Quantity, string>>>;
  /** What the bare numbers in the headings of several stress columns are. */
  readonly across?: "rate" | "temperature";
  /** The test that gave engineering strain and stress; false if they are true values whatever the file says. */
  readonly engineering?: "tension" | "compression" | false;
  /** Young's modulus in MPa, if the strain includes the elastic part. */
  readonly modulus?: number;
}

/** In 1/s and °C. */
export interface Conditions {
  readonly rate?: number;
  readonly temperature?: number;
}

export type Point = readonly [strain: number, stress: number];

/** Counts the rows that were left out, by reason. */
export type Drop = (reason: string, rows: number) => void;
