import {
  ELASTIC_4340,
  ELASTIC_COPPER,
  ELASTIC_H13,
  ELASTIC_STAINLESS,
  ELASTIC_STEEL,
  elasticAluminium,
} from "./elastic.js";
import type { FlowData, LibraryEntry } from "./entry.js";
import { CARBON_STEEL, COPPER, HOT_WORK_STEEL, STEEL_4340 } from "./thermal.js";

const FREIBERG = "github.com/pyroll-project/pyroll-freiberg-flow-stress, which cites Spittel and Spittel (2009)";

function hotSteel(name: string, aliases: string[], row: number[], fit?: Partial<FlowData>): LibraryEntry {
  const [A, m1, m2, m4, m5, m7, m8] = row;
  return {
    name,
    aliases,
    description: "Carbon steel, hot",
    flow: { law: "hensel-spittel", constants: { A, m1, m2, m4, m5, m7, m8 }, source: FREIBERG, ...fit },
    thermal: CARBON_STEEL,
    elastic: ELASTIC_STEEL,
  };
}

function cold(name: string, aliases: string[], metal: string, K: number, n: number): LibraryEntry {
  const source = 'Wikipedia, "Strain hardening exponent"';
  return { name, aliases, description: `${metal}, cold`, flow: { law: "power", constants: { K, n }, source } };
}

function aluminium(name: string, K: number, n: number, modulus: number): LibraryEntry {
  return {
    ...cold(name, [`AA${name}`, `A${name}`, `Al${name}`], "Aluminium", K, n),
    elastic: elasticAluminium(modulus),
  };
}

export const ENTRIES: readonly LibraryEntry[] = [
  hotSteel(
    "C15",
    ["1.0401", "AISI 1015", "S15C"],
    [2098.29, -0.00272, 0.22312, -0.00003, 0.00028, -0.58508, 0.000137],
    {
      range: { strain: [0.04, 1.5], temperature: [820, 1200] },
      source: "github.com/pyroll-project/publication-weiner-variation",
    },
  ),
  hotSteel("C20", ["AISI 1020", "S20C"], [3304.39, -0.00281, 0.34766, 0.00002, -0.0013, 0.07632, 0.000148]),
  hotSteel(
    "C45",
    ["1.0503", "AISI 1045", "S45C", "Ck45"],
    [3268.49, -0.00267855, 0.34446, 0.000551814, -0.00132042, 0.0166334, 0.000149907],
  ),
  hotSteel("S355J2", ["1.0577", "S355"], [2852.66, -0.00244, 0.41934, 0.00088, -0.00149, 0.12169, 0.000127]),
  {
    ...cold("low-carbon-steel", ["mild-steel"], "Annealed low-carbon steel", 600, 0.21),
    thermal: CARBON_STEEL,
    elastic: ELASTIC_STEEL,
  },
  { ...cold("304", ["1.4301", "AISI 304", "SUS304"], "Stainless steel", 1400, 0.44), elastic: ELASTIC_STAINLESS },
  { ...cold("copper", ["Cu"], "Annealed copper", 530, 0.44), thermal: COPPER, elastic: ELASTIC_COPPER },
  aluminium("1100-O", 180, 0.2, 69_000),
  aluminium("2024-T3", 690, 0.16, 72_400),
  aluminium("6061-O", 205, 0.2, 69_000),
  aluminium("6061-T6", 410, 0.05, 69_000),
  aluminium("7075-O", 400, 0.17, 71_000),
  {
    name: "A5056",
    aliases: ["5056", "AA5056"],
    description: "Aluminium, cold",
    flow: {
      law: "ludwik",
      constants: { yield: 100, K: 360, n: 0.22 },
      source: "Yokouchi, 体積弾性・偏差剛塑性 FEM システムの構築, report of grant AF-93033",
    },
  },
  {
    name: "42CrMo4",
    aliases: ["1.7225", "AISI 4140", "SCM440"],
    description: "Alloy steel, impact fit: poor for hot forging",
    flow: {
      law: "johnson-cook",
      constants: { A: 806, B: 614, n: 0.168, C: 0.0089, m: 1.1, meltingPoint: 1540 },
      source: "github.com/pantale/DynELA",
    },
    elastic: ELASTIC_STEEL,
  },
  {
    name: "4340",
    aliases: ["AISI 4340"],
    description: "Alloy steel, impact fit: poor for hot forging",
    flow: {
      law: "johnson-cook",
      constants: { A: 792, B: 510, n: 0.26, C: 0.014, m: 1.03, referenceTemperature: 24.85, meltingPoint: 1519.85 },
      source: "github.com/Uintah/Uintah; the reference rate and the temperatures from github.com/ijd2104/ShearBands",
    },
    thermal: STEEL_4340,
    elastic: ELASTIC_4340,
  },
  {
    name: "OFHC-copper",
    aliases: ["OFHC"],
    description: "Copper, impact fit: poor for hot forging",
    flow: {
      law: "johnson-cook",
      constants: { A: 90, B: 292, n: 0.31, C: 0.025, m: 1.09, referenceTemperature: 20.85, meltingPoint: 1082.85 },
      source: "github.com/Uintah/Uintah",
    },
    thermal: COPPER,
    elastic: ELASTIC_COPPER,
  },
  {
    name: "H13",
    aliases: ["1.2344", "X40CrMoV5-1", "SKD61", "AISI H13"],
    description: "Hot-work tool steel, for dies",
    thermal: HOT_WORK_STEEL,
    elastic: ELASTIC_H13,
  },
];
