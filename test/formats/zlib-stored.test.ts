import { inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { storeAsZlib } from "../../src/formats/zlib-stored.js";

test.each([0, 1, 300, 65535])("zlib reads back %i stored bytes", (length) => {
  const bytes = Buffer.from(Uint8Array.from({ length }, (_, i) => 255 - (i % 7)));
  expect(inflateSync(storeAsZlib(bytes)).equals(bytes)).toBe(true);
});
