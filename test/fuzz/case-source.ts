import { parseCase } from "../../src/case/load.js";
import { decodeText } from "../../src/formats/text.js";

export function parseCaseBytes(bytes: Uint8Array): unknown {
  return parseCase(decodeText(bytes).text);
}
