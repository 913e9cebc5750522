import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { parseDrawing } from "../../src/case/drawing.js";
import { parseCase } from "../../src/case/load.js";
import { filletedProfile } from "../../src/geometry/fillet.js";
import { distanceToSegment, segmentsOf, signedArea } from "../../src/geometry/polygon.js";
import {
  arc,
  BELOW,
  binaryDxf,
  block,
  circle,
  dxf,
  fitted,
  insert,
  line,
  looseLines,
  oldPolyline,
  polyline,
  spline,
} from "../formats/dxf-samples.js";
import { fuzz } from "../fuzz/harness.js";
import { scratchFolder } from "../results/fixtures.js";
import { relativeError, run, upsetting } from "../support.js";

const DIE = { for: "die", size: 10 };
const BILLET = { for: "billet" };
const SAGITTA = 2e-4;
const read = (file, keys = {}, use = DIE) => parseDrawing(Buffer.from(file), keys, use);
const pointsOf = (...args) => read(...args).profiles[0].points;

/** The furthest that a point of either chain lies from the other. */
function apart(a, b) {
  const from = (points, sides) => points.map((p) => Math.min(...sides.map((side) => distanceToSegment(p, side))));
  return Math.max(...from(a, segmentsOf(b, false)), ...from(b, segmentsOf(a, false)));
}

// prettier-ignore
const CORNERS = [[0, 10], [6, 10, 2], [6, 20]];
const TYPED = filletedProfile(CORNERS, SAGITTA).points;
const BULGE = Math.tan(Math.PI / 8);
// prettier-ignore
const VERTICES = [[0, 10], [4, 10, BULGE], [6, 12], [6, 20]];
const MIRRORED = VERTICES.map(([x, y, bulge = 0]) => [-x, y, -bulge]);
const [FACE, FILLET, WALL] = [line([0, 10], [4, 10]), arc([4, 12], 2, 270, 0), line([6, 20], [6, 12])];
const PUNCH = [WALL, FACE, FILLET];
const layer = (name, ...more) => [0, "LAYER", 2, name, ...more];
const stray = (...more) => line([0, 0], [0, 30], ...more);
// prettier-ignore
const square = (x, side, ...more) => polyline([[x, x], [x + side, x], [x + side, x + side], [x, x + side]], 70, 1, ...more);

// prettier-ignore
const EXACT = {
  "loose lines and an arc": dxf(PUNCH),
  "a polyline": dxf([polyline(VERTICES)]),
  "an R12 polyline": dxf([oldPolyline(VERTICES)]),
  "a polyline seen from below": dxf([polyline(MIRRORED, ...BELOW)]),
  "an R12 polyline seen from below": dxf([oldPolyline(MIRRORED, ...BELOW)]),
  "an arc and a line seen from below": dxf([line([0, 10], [4, 10], ...BELOW), arc([-4, 12], 2, 180, 270, ...BELOW), WALL]),
  "a round ellipse seen from below": dxf([FACE, WALL, [0, "ELLIPSE", 10, 4, 20, 12, 11, 2, 21, 0, 40, 1, 41, 0, 42, Math.PI / 2, ...BELOW]]),
  "duplicates": dxf([...PUNCH, polyline(VERTICES), line([4, 10], [0, 10]), line([2, 10], [2, 10])]),
  "overlapping lines": dxf([line([0, 10], [3, 10]), line([1, 10], [4, 10]), FILLET, WALL]),
  "nested, mirrored, turned and scaled blocks": dxf([insert("outer", [0, 10], 41, 2, 42, 2, 50, 90)], {
    blocks: [
      block("OUTER", [1, 1], insert("inner", [1, 1], 41, -0.5, 42, 0.5, 50, -90)),
      block("INNER", [0, 10], polyline(MIRRORED)),
    ],
  }),
  "an insert seen from below": dxf([insert("A", [-1, 0], ...BELOW)], { blocks: [block("A", [-1, 0], polyline(MIRRORED))] }),
  "an array": dxf([insert("A", [0, 10], 41, 2, 70, 4, 44, 1), FILLET, WALL], { blocks: [block("A", [0, 0], line([0, 0], [0.5, 0]))] }),
  "inches": dxf([polyline(VERTICES.map(([x, y, bulge]) => [x / 25.4, y / 25.4, bulge]))], { header: [9, "$INSUNITS", 70, 1] }),
  "annotation and what does not show": dxf(
    [
      ...PUNCH, [0, "MTEXT", 1, "EOF"], [0, "DIMENSION", 2, "A"], [0, "HATCH", 10, 0, 20, 0], [0, "XLINE"],
      stray(6, "Center2"), stray(8, "axis"), stray(8, "frozen"), stray(8, "off"), stray(67, 1), stray(60, 1),
      insert("A", [0, 0], 8, "off"), insert("B", [0, 0], 6, "Strich"),
    ],
    {
      tables: [[0, "LTYPE", 2, "STRICH", 49, 5, 49, -1], layer("AXIS", 6, "Strich"), layer("frozen", 70, 1), layer("off", 62, -7)],
      blocks: [block("A", [0, 0], stray(8, "0")), block("B", [0, 0], stray(6, "ByBlock"))],
    },
  ),
  "CRLF and a byte order mark": `\ufeff999\r\nnote\r\n${dxf(PUNCH).replaceAll("\n", "\r\n")}`,
  "binary R12": binaryDxf(1, [oldPolyline(MIRRORED, ...BELOW)]),
  "binary": binaryDxf(2, [polyline(VERTICES)]),
  "a bare table": "0 10\n6 10 2\n6 20\n",
  "a table in cm with decimal commas": "Punch\nNo;r [cm];Y [cm];X [cm]\n1;;1;0\n2;0,2;1;0,6\n3;0;2;0,6\n",
  "a table with a comment for a header": "# y x r\n10 0 0\n10 6 2\n20 6 0\n",
};

// prettier-ignore
const CURVED = {
  "a rational spline": dxf([FACE, WALL, spline(2, [0, 0, 0, 1, 1, 1], [[4, 10], [6, 10, Math.SQRT1_2], [6, 12]])]),
  "an ellipse in a squeezed block": dxf([FACE, WALL, insert("A", [4, 12], 41, 0.5)], {
    blocks: [block("A", [0, 0], [0, "ELLIPSE", 10, 0, 20, 0, 11, 4, 21, 0, 40, 0.5, 41, 1.5 * Math.PI, 42, 2 * Math.PI])],
  }),
  "fit points": dxf([FACE, WALL, fitted([0, 1, 2, 3, 4, 5, 6].map((k) => [4 + 2 * Math.sin((k * Math.PI) / 12), 12 - 2 * Math.cos((k * Math.PI) / 12)]), 12, 1, 22, 0, 13, 0, 23, 1)]),
  "overlapping arcs": dxf([FACE, WALL, arc([4, 12], 2, 270, 330), arc([4, 12], 2, 300, 360)]),
};

describe("a punch with a fillet", () => {
  it.each(Object.keys(EXACT))("has the typed points when given with %s", (name) => {
    const points = pointsOf(EXACT[name]);
    expect(points.length).toBe(TYPED.length);
    expect(apart(points, TYPED)).toBeLessThan(1e-9);
  });

  it.each(Object.keys(CURVED))("is as close as typed when given with %s", (name) => {
    expect(apart(pointsOf(CURVED[name]), TYPED)).toBeLessThan(2 * SAGITTA);
  });

  it("keeps its face flat when gaps and overshoots are closed", () => {
    const file = dxf([line([0, 10], [4.004, 10]), arc([4, 12.001], 2, 270, 0), line([6, 20], [6, 12.006])]);
    const { profiles, doubts } = read(file);
    expect(apart(profiles[0].points, TYPED)).toBeLessThan(2e-3);
    expect(profiles[0].points[1][1]).toBe(10);
    expect(doubts).toEqual([expect.stringContaining("closed gaps of up to 0.005 mm")]);
  });

  it("is scaled, flipped, turned and shifted in that order", () => {
    const keys = { units: "cm", scale: 0.2 * 25.4, flip: "y", rotate: 90, shift: [1, 2] };
    const points = pointsOf(EXACT.inches, keys);
    expect([points[0], points.at(-1)]).toEqual([
      [21, 2],
      [41, 14],
    ]);
  });

  it("gives the typed load, and a note", () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, "punch.dxf"), dxf(PUNCH));
    const short = { stop: { stroke: 0.5 }, steps: 3 };
    const drawn = parseCase(upsetting(short, { profile: undefined, file: "punch.dxf" }), {
      file: join(folder, "a.yaml"),
    });
    const [fromFile, typed] = [drawn.model, upsetting(short, { profile: CORNERS })].map((input) => run(input).last);
    expect(relativeError(fromFile.loads[0].load, typed.loads[0].load)).toBeLessThan(1e-6);
    expect(drawn.notes.join()).toContain(
      'an open profile, x 0 to 6 mm, y 10 to 20 mm; 2 LINE, 1 ARC on layer "0"; no unit stated, so mm assumed',
    );
  });
});

it("takes a circle, whole or in arcs, as a true one, unless it is squeezed", () => {
  for (const entities of [[circle([-3, 4], 2, ...BELOW)], [arc([3, 4], 2, 10, 200), arc([3, 4], 2, 200, 10)]])
    expect(read(dxf(entities), { scale: 2 }).circle).toEqual({ kind: "circle", center: [6, 8], radius: 4 });
  const oval = read(dxf([insert("A", [0, 0], 41, 2)], { blocks: [block("A", [0, 0], circle([0, 0], 3))] }));
  expect(oval.circle).toBeUndefined();
  expect(signedArea(oval.profiles[0].points)).toBeCloseTo(18 * Math.PI, 1);
});

it("closes periodic splines", () => {
  // prettier-ignore
  const corners = [[0, 0], [6, 0], [6, 6], [0, 6]];
  const controlled = spline(2, [0, 1, 2, 3, 4, 5, 6, 7, 8], [...corners, ...corners.slice(0, 2)], 70, 3);
  // Each parabola cuts a third off the triangle at a corner; each cubic rises 3/16 of a side above it.
  expect(signedArea(pointsOf(dxf([controlled])))).toBeCloseTo(36 - (4 * 4.5) / 3, 2);
  const ys = pointsOf(dxf([fitted(corners, 70, 3)])).map(([, y]) => y);
  expect([Math.min(...ys), Math.max(...ys)]).toEqual([-1.125, 7.125]);
});

it("joins thousands of lines that are shorter than the widest gap", () => {
  expect(pointsOf(looseLines(3000)).length).toBe(3001);
});

describe("choosing", () => {
  const tables = [layer("BILLET", 6, "PHANTOM", 62, -1)];
  const file = dxf([insert("A", [0, 0], 8, "Die"), square(0, 5, 8, "BILLET"), stray(8, "Die", 6, "CENTER")], {
    tables,
    blocks: [block("A", [0, 0], ...PUNCH)],
  });

  it("goes by the layer of an insert, in any letter case", () => {
    expect(apart(pointsOf(file, { layer: "DIE" }), TYPED)).toBeLessThan(1e-9);
  });

  it("reads a named layer that is off and dashed", () => {
    expect(signedArea(pointsOf(file, { layer: ["billet"] }, BILLET))).toBe(25);
  });

  it.each([
    ["ANSI_932", "\x8b\xe0\x8c\x5e", "金型"],
    ["ANSI_1252", "St\xf6\xdfel", "Stößel"],
    ["ANSI_1252", "\\U+91D1\\U+578B", "金型"],
  ])("finds a layer in code page %s", (page, written, name) => {
    const text = dxf([square(0, 5, 8, written), ...PUNCH], { header: [9, "$DWGCODEPAGE", 3, page] });
    expect(signedArea(pointsOf(Buffer.from(text, "latin1"), { layer: name }))).toBe(25);
  });

  it("takes the profile near a point", () => {
    expect(signedArea(pointsOf(dxf([square(0, 9), square(2, 3)]), { near: [2, 3] }))).toBe(9);
  });

  it("gives a billet its outline first and its holes clockwise", () => {
    const { profiles } = read(dxf([square(2, 3), square(0, 9)]), {}, BILLET);
    expect(profiles.map(({ points }) => signedArea(points))).toEqual([81, -9]);
  });

  it("warns of a solid that it cannot read", () => {
    expect(read(dxf([...PUNCH, [0, "REGION"]])).doubts.join()).toContain("left out 1 REGION");
  });
});

const nested = (depth, copies) =>
  dxf([insert("B0", [0, 0])], {
    blocks: Array.from({ length: depth }, (_, i) =>
      block(`B${i}`, [0, 0], ...Array(copies).fill(i < depth - 1 ? insert(`B${i + 1}`, [0, 0]) : FACE)),
    ),
  });

// prettier-ignore
it.each([
  [/2 separate profiles.*layers with curves: "0", "B"/, dxf([...PUNCH, square(0, 5, 8, "B")])],
  [/gap of 0.5 between \[3.5, 10\] and \[4, 10\]/, dxf([line([0, 10], [3.5, 10]), FILLET, WALL])],
  [/not closed: there is a gap of 0.1/, dxf([polyline([[0, 0], [9, 0], [9, 9], [0, 9], [0, 0.1]])])],
  [/branches: 3 curves on layer "0" meet at \[2, 10\]/, dxf([...PUNCH, line([2, 10], [2, 15])])],
  [/crosses itself at \[2, 2\]/, dxf([polyline([[0, 0], [4, 4], [4, 0], [0, 4]])])],
  [/about as near/, dxf([square(0, 9), square(2, 3)]), { near: [1, 3] }],
  [/no curves on layer "Pnuch"; did you mean "Punch"/, dxf([square(0, 5, 8, "Punch")]), { layer: "Pnuch" }],
  [/no curves to read; ignored 1 in paper space/, dxf([stray(67, 1)])],
  [/xy plane/, dxf([circle([0, 0], 1, 210, 0, 220, 1, 230, 0)])],
  [/xy plane/, dxf([line([0, 0], [5, 0], 30, 0, 31, 5)])],
  [/announces 5 vertices but has 4/, dxf([polyline(VERTICES).with(3, 5)])],
  [/"1O" for the number in group 20/, dxf([line([0, "1O"], [5, 0])])],
  [/cut short/, dxf(PUNCH).slice(0, -60)],
  [/DWG file/, "AC1032\0\0\0"],
  [/\$INSUNITS 20/, dxf(PUNCH, { header: [9, "$INSUNITS", 70, 20] })],
  [/needs block "A"/, dxf([insert("A", [0, 0])])],
  [/inside itself/, dxf([insert("A", [0, 0])], { blocks: [block("A", [0, 0], insert("A", [1, 0]))] })],
  [/at most 32 deep/, nested(33, 1)],
  [/at most 500000 entities/, nested(30, 10)],
  [/at most 500000 entities/, dxf([insert("A", [0, 0], 70, 30000, 71, 30000)], { blocks: [block("A", [0, 0])] })],
  [/not closed/, dxf(PUNCH), {}, BILLET],
  [/second piece/, dxf([square(0, 5), square(6, 2)]), {}, BILLET],
  [/two outlines meet/, dxf([square(0, 5), square(4, 2)]), {}, BILLET],
  [/2 separate profiles/, dxf([square(0, 9, 8, "FRAME"), square(2, 3)]), {}, BILLET],
  [/could be z or a radius/, "0,0,1\n5,0,1\n5,5,1\n"],
  [/the point's number/, "1,0,10\n2,6,10\n3,6,20\n"],
  [/z varies/, "x,y,z\n0,0,0\n5,0,1\n"],
  [/expected y in column 2, got "n\/a"/, "0,0\n5,n/a\n5,5\n"],
  [/expected x and y/, "0,1O\n5,0\n5,5\n"],
  [/different units/, "x (mm),y (in)\n0,0\n5,0\n"],
].map(([message, file, keys = {}, use = DIE]) => ({ message, file, keys, use })))("refuses with $message", ({ message, file, keys, use }) => {
  expect(() => read(file, keys, use)).toThrow(message);
});

it("refuses a placement without a file", () => {
  expect(() => parseCase(upsetting({}, { shift: [0, 1] }))).toThrow(
    "dies.top.shift: applies only to a shape read from",
  );
});

it.each([
  [DIE, Object.values({ ...EXACT, ...CURVED })],
  [BILLET, [dxf([square(0, 9), circle([4, 4], 2)]), "x,y,r\n0,0\n9,0,2\n9,9\n"]],
])("reads or cleanly refuses damaged files: %o", { timeout: 120_000 }, async (use, seeds) => {
  const outcome = await fuzz({
    module: "src/case/drawing.ts",
    parser: "parseDrawing",
    args: [{}, use],
    seeds,
    runs: 1500,
  });
  expect(outcome.faults).toEqual([]);
  expect(Math.min(outcome.accepted, outcome.refused)).toBeGreaterThan(20);
});
