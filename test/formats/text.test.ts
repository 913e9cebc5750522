import { describe, expect, it } from "vitest";
import { csvHeader, csvRow } from "../../src/formats/csv.js";
import { element, escapeXml } from "../../src/formats/xml.js";
import { attributesOf } from "../results/fixtures.js";

describe("XML", () => {
  it("keeps markup, quotes and line ends in an attribute as text", () => {
    const name = `"/><b c='1'>&amp; ]]>\n\t鍛造 🔨`;
    expect(attributesOf(element("a", { name }), "a")).toEqual([{ name }]);
  });

  it("replaces the characters that XML cannot hold", () => {
    expect(escapeXml("a\0b\x1bc\uD800d\uFFFF")).toBe("a\uFFFDb\uFFFDc\uFFFDd\uFFFD");
  });
});

describe("CSV", () => {
  it("quotes names with separators, quotes or line ends", () => {
    expect(csvHeader(["a,b", 'c"d', "e\rf", "g;=h", "plain"])).toBe('"a,b","c""d","e\rf","g;=h",plain\n');
  });

  it.each(["=1+1", "+1", "-die", "@SUM(A1)"])("keeps %s from running as a formula", (name) => {
    expect(csvHeader([name])).toBe(`'${name}\n`);
  });

  it("writes numbers, negative ones too, so that they read back exactly", () => {
    const values = [-1 / 3, 1e-300, 0.1 + 0.2];
    expect(csvRow(values).split(",").map(Number)).toEqual(values);
  });
});
