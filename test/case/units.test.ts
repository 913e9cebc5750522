import { expect, it } from "vitest";
import { inUnit, type BaseUnit } from "../../src/case/units.js";

it.each<[string, BaseUnit, number]>([
  ["2 in", "mm", 50.8],
  ["−.5cm", "mm", -5],
  ["250 µm", "mm", 0.25],
  ["1e-3", "mm", 0.001],
  ["40 kgf/mm2", "MPa", 392.266],
  ["40 N/mm²", "MPa", 40],
  ["2e8 N m^-2", "MPa", 200],
  ["1 ksi", "MPa", 6.894757],
  ["3 m/min", "mm/s", 50],
  ["2 tf", "N", 19613.3],
  ["2 kN·m", "N·mm", 2e6],
  ["3 J", "N·mm", 3000],
  ["60 1/min", "1/s", 1],
  ["1573 K", "°C", 1299.85],
  ["212 °F", "°C", 100],
  ["900 ℃", "°C", 900],
  ["12 %", "", 0.12],
])("reads %s in %s", (text, unit, value) => {
  expect(inUnit(text, unit) / value).toBeCloseTo(1, 6);
});

it.each<[unknown, BaseUnit, RegExp]>([
  ["5 s", "mm", /expected a length .* got "5 s", a time/],
  ["5 K", "MPa", /a temperature/],
  ["5 mm", "°C", /expected a temperature/],
  ["5 %", "mm", /a pure number/],
  ["5 mPa", "MPa", /unknown unit "mPa".*did you mean "MPa"/],
  ["1,5 mm", "mm", /decimal point/],
  ["1 000 mm", "mm", /no commas or spaces/],
  ["10³ mm", "mm", /expected a length/],
  ["1e999", "mm", /finite/],
  [NaN, "mm", /finite/],
  [true, "mm", /got true/],
  ["", "mm", /expected a length/],
])("refuses %s as %s", (quantity, unit, message) => {
  expect(() => inUnit(quantity, unit)).toThrow(message);
});
