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
  ["2 kgf·m", "N·mm", 19613.3],
  ["60 spm", "1/s", 1],
  ["1.5 Hz", "1/min", 90],
  ["2 t", "kg", 2000],
  ["7.85 g/cm³", "kg/m3", 7850],
  ["0.46 kJ/kg°C", "J/kgK", 460],
  ["1 Btu/(lb·°F)", "J/kgK", 4186.8],
  ["30 W/mK", "W/mK", 30],
  ["30 W/m-K", "W/mK", 30],
  ["5 kW/m²K", "W/m2K", 5000],
  ["11 N/s/mm/C", "W/m2K", 11000],
  ["20 W m^-2 K^-1", "W/m2K", 20],
  ["312 kJ/mol", "J/mol", 312000],
])("reads %s in %s", (text, unit, value) => {
  expect(inUnit(text, unit) / value).toBeCloseTo(1, 6);
});

it.each<[unknown, BaseUnit, RegExp]>([
  ["5 s", "mm", /expected a length .* got "5 s", a time/],
  ["5 W/mK", "W/m2K", /expected a heat transfer coefficient .* a thermal conductivity/],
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
