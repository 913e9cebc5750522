import { strToU8, zipSync } from "fflate";

/** A value, or the XML of a cell after its reference. Style 1 is a percentage and style 2 a date. */
type Cell = string | number | undefined | { xml: string };

const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/** An .xlsx file, stored without compression so that a fuzzer reaches its XML. */
export function workbook(sheets: Record<string, Cell[][]>): Uint8Array {
  const strings: string[] = [];
  const cell = (value: Cell, reference: string) => {
    if (value === undefined) return "";
    if (typeof value === "object") return `<c r="${reference}" ${value.xml}</c>`;
    if (typeof value === "number") return `<c r="${reference}"><v>${value}</v></c>`;
    return `<c r="${reference}" t="s"><v>${strings.push(value) - 1}</v></c>`;
  };
  const row = (cells: Cell[], i: number) =>
    `<row r="${i + 1}">${cells.map((value, j) => cell(value, `${"ABCDEFG"[j]}${i + 1}`)).join("")}</row>`;
  const names = Object.keys(sheets);
  const parts = {
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/s${i}.xml`,
        `<worksheet xmlns="${MAIN}"><sheetData>${sheets[name].map(row).join("")}</sheetData></worksheet>`,
      ]),
    ),
    "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets>${names.map((name, i) => `<sheet name="${name}" r:id="r${i}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, i) => `<Relationship Id="r${i}" Target="worksheets/s${i}.xml"/>`).join("")}</Relationships>`,
    "xl/sharedStrings.xml": `<sst xmlns="${MAIN}">${strings.map((text) => `<si><t>${text}</t><rPh><t>ヨミ</t></rPh></si>`).join("")}</sst>`,
    "xl/styles.xml":
      '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="10"/><xf numFmtId="16"/></cellXfs></styleSheet>',
  };
  const files = Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]));
  return zipSync(files, { level: 0, mtime: "2020-01-01T12:00" });
}
