import { quantity, section, temperature } from "./values.js";

const ambient = temperature.describe("Temperature of the surroundings, °C");
const convection = quantity("W/m2K", { atLeast: 0, atMost: 1e7 }).describe("Of the free surface, W/m²·K");

export const heatSchema = section({
  ambient: ambient.default(20),
  convection,
  fraction: quantity("", { atLeast: 0, atMost: 1 }).default(0.9).describe("The part of the plastic work that is heat"),
});

export const surroundingsSchema = section({ ambient: ambient.optional(), convection: convection.optional() });
