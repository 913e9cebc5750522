import type { ElasticData } from "./entry.js";

const ENGINEER_ON_A_DISK = 'engineeronadisk.com, "Physical Properties of Solids"';

export const ELASTIC_STEEL: ElasticData = {
  youngsModulus: 210_000,
  poissonsRatio: 0.3,
  expansion: 12e-6,
  source: "EN 1993-1-1, 3.2.6, for structural steel of any grade, as eurocodeapplied.com tabulates it",
};

export const ELASTIC_4340: ElasticData = {
  youngsModulus: 205_000,
  poissonsRatio: 0.29,
  expansion: ELASTIC_STEEL.expansion,
  source: "The tables of TU Delft's course AEASM1x; the expansion is that of structural steel in EN 1993-1-1",
};

export const ELASTIC_STAINLESS: ElasticData = {
  youngsModulus: 193_000,
  poissonsRatio: 0.3,
  expansion: 17.3e-6,
  source: "Annealed AISI 302, the nearest grade in the appendix of Mechanics at ecoursesbook.com",
};

export const ELASTIC_H13: ElasticData = {
  youngsModulus: 215_000,
  poissonsRatio: 0.3,
  expansion: 10.4e-6,
  source: "H13 data sheet of jademetals.co.uk, which gives a Poisson's ratio of 0.27 to 0.30",
};

export const ELASTIC_COPPER: ElasticData = {
  youngsModulus: 115_000,
  poissonsRatio: 0.345,
  expansion: 17.1e-6,
  source: `The middle of the ranges for copper at ${ENGINEER_ON_A_DISK}`,
};

export function elasticAluminium(youngsModulus: number): ElasticData {
  const source = `sonelastic.com, table of non-ferrous metals; the expansion is that of any alloy at ${ENGINEER_ON_A_DISK}`;
  return { youngsModulus, poissonsRatio: 0.33, expansion: 23e-6, source };
}
