import { describe, expect, it } from "vitest";
import { signedArea } from "../../src/geometry/polygon.js";
import { BANDS, bandOutlines } from "../../src/report/bands.js";
import { chartScales, fromPixel, lineChart, toPixel } from "../../src/report/chart.js";
import { mapRgb } from "../../src/report/colours.js";
import { html, page, raw } from "../../src/report/page.js";
import { roundTicks } from "../../src/report/scale.js";
import { attributesOf } from "../results/fixtures.js";

const MARKUP = `</text><script>alert("x")</script> & 'y'`;
const AXES = { x: { label: "x" }, y: { label: "y" } };

it.each([
  [
    [0, 9.3],
    [0, 2, 4, 6, 8, 10],
  ],
  [
    [0.1, 0.30000000000000004],
    [0.1, 0.15, 0.2, 0.25, 0.3],
  ],
  [
    [-130, 40],
    [-150, -100, -50, 0, 50],
  ],
  [
    [100, 100 + 1e-12],
    [90, 95, 100, 105, 110],
  ],
  [
    [0, 0],
    [0, 0.2, 0.4, 0.6, 0.8, 1],
  ],
])("encloses %j in round ticks", (range, ticks) => {
  expect(roundTicks(range, 5)).toEqual(ticks);
});

describe("a chart", () => {
  it("draws points where its scales say, and breaks a line at a missing value", () => {
    const chart = {
      ...AXES,
      series: [
        {
          name: "",
          points: [
            [0, 0],
            [1, 10],
            [2, NaN],
            [3, 5],
            [4, 0],
          ],
        },
      ],
    };
    const { x, y } = chartScales(chart);
    const at = (u, v) => `${+toPixel(x, u).toFixed(1)} ${+toPixel(y, v).toFixed(1)}`;
    expect(lineChart(chart)).toContain(`d="M${at(0, 0)}L${at(1, 10)}M${at(3, 5)}L${at(4, 0)}"`);
    expect(fromPixel(x, toPixel(x, 2.5))).toBeCloseTo(2.5);
  });

  it("gives each of twenty series its own colour and its own place in the legend", () => {
    const series = Array.from({ length: 20 }, (_, i) => ({ name: `friction.shear = ${i}`, points: [[0, i]] }));
    const svg = lineChart({ ...AXES, series });
    const places = [...svg.matchAll(/<text x="([\d.]+)" y="([\d.]+)">friction/g)];
    expect(new Set(places.map(([place]) => place)).size).toBe(20);
    expect(Math.max(...places.map((place) => +place[2]))).toBeLessThan(+attributesOf(svg, "svg")[0].height);
    expect(new Set(svg.match(/stroke="#\w+"(?= stroke-width="7")/g)).size).toBe(20);
  });

  it("keeps text as text, and needs no data", () => {
    const svg = lineChart({
      title: MARKUP,
      x: { label: MARKUP },
      y: { label: MARKUP },
      series: [{ name: MARKUP, points: [] }],
    });
    expect(svg).not.toMatch(/<script|NaN|Infinity/);
    expect(attributesOf(svg, "svg")[0]["aria-label"]).toBe(MARKUP);
  });
});

it("escapes a page's values once, and leaves markup alone", () => {
  const items = ["<a>", "'"].map((item) => html`<i>${item}</i>`);
  expect(html`${items}${false}${0}${raw("<br>")}`.markup).toBe("<i>&#60;a&#62;</i><i>&#39;</i>0<br>");
  expect(page(MARKUP, MARKUP)).not.toContain("<script");
});

it("has a colour map whose lightness rises evenly", () => {
  const lightness = Array.from({ length: 11 }, (_, i) => {
    const [r, g, b] = mapRgb(i / 10).map((byte) => (byte / 255) ** 2.2);
    return 116 * Math.cbrt(0.2126 * r + 0.7152 * g + 0.0722 * b) - 16;
  });
  const rises = lightness.slice(1).map((value, i) => value - lightness[i]);
  expect(Math.min(...rises)).toBeGreaterThan(5);
  expect(Math.max(...rises)).toBeLessThan(10);
});

describe("bands", () => {
  const pixels = [
    [0, 0],
    [120, 0],
    [240, 0],
    [0, 120],
    [120, 120],
    [240, 120],
  ];
  const cells = Int32Array.of(0, 1, 4, 3, 1, 2, 5, 4);
  const area = (loops) => loops.reduce((sum, loop) => sum + signedArea(loop), 0);

  it("cut a linear field into equal strips", () => {
    const values = Float64Array.from(pixels, ([x]) => x);
    const areas = bandOutlines(pixels, cells, { at: "points", values }, [0, 240]).map(area);
    expect(areas).toEqual(new Array(BANDS).fill(expect.closeTo((240 * 120) / BANDS)));
  });

  it("join cells into one outline, and keep values beyond the range", () => {
    const bands = bandOutlines(pixels, cells, { at: "cells", values: Float64Array.of(1, 7) }, [0, 1]);
    expect(bands.flat()).toHaveLength(1);
    expect(area(bands[BANDS - 1])).toBe(240 * 120);
  });
});
