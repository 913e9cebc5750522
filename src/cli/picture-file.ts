import { mkdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, extname } from "node:path";
import { OutputError, causeOf } from "../results/error.js";
import { replaceFile } from "../results/folder.js";
import { UsageError } from "./terminal.js";

/** Pixels of a PNG to each unit of the SVG, so that it stays sharp on a dense screen and in print. */
const ZOOM = 2;

let started: Promise<void> | undefined;

/** Writes a picture as SVG or PNG, by the ending of the file's name. */
export async function writePicture(file: string, svg: string): Promise<void> {
  const ending = extname(file).toLowerCase();
  if (ending !== ".svg" && ending !== ".png")
    throw new UsageError(`cannot tell what kind of picture ${file} should be; end its name with .svg or .png`);
  const content = ending === ".png" ? await rasterised(svg) : `${svg}\n`;
  try {
    mkdirSync(dirname(file), { recursive: true });
    replaceFile(file, content);
  } catch (error) {
    throw new OutputError(`cannot write ${file}: ${causeOf(error)}`, { cause: error });
  }
}

/** The renderer and the font both come from packages, so a picture is the same on every machine. */
async function rasterised(svg: string): Promise<Uint8Array> {
  const packaged = (path: string): Buffer => readFileSync(createRequire(import.meta.url).resolve(path));
  const { Resvg, initWasm } = await import("@resvg/resvg-wasm");
  await (started ??= initWasm(packaged("@resvg/resvg-wasm/index_bg.wasm")));
  const font = { fontBuffers: [packaged("dejavu-fonts-ttf/ttf/DejaVuSans.ttf")], defaultFontFamily: "DejaVu Sans" };
  return new Resvg(svg, { font, fitTo: { mode: "zoom", value: ZOOM } }).render().asPng();
}
