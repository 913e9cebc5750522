import sax from "sax";
import { FormatError } from "../error.js";
import { decodeText } from "../text.js";
import { findWord } from "./bytes.js";

export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Partial<Record<string, string>>>;
  readonly children: XmlElement[];
  text: string;
}

export interface VtkDocument {
  readonly root: XmlElement;
  /** What follows the underscore in `AppendedData`. */
  readonly appended?: Uint8Array;
}

const MAX_DEPTH = 20;

export function childrenOf(parent: XmlElement | undefined, name: string): XmlElement[] {
  return parent?.children.filter((child) => child.name === name) ?? [];
}

/** A file of one of VTK's XML formats. Appended data are raw bytes and no XML, so they are cut off before parsing. */
export function readVtkDocument(bytes: Uint8Array): VtkDocument {
  const tag = findWord(bytes, "<AppendedData");
  if (tag < 0) return { root: parse(decodeText(bytes).text) };
  const mark = findWord(bytes, "_", tag);
  const end = findWord(bytes, "</AppendedData", tag);
  if (mark < 0 || end < mark) throw new FormatError("the appended data have no end; the file may be cut short");
  const root = parse(`${decodeText(bytes.subarray(0, mark)).text}</AppendedData></VTKFile>`);
  return { root, appended: bytes.subarray(mark + 1, end) };
}

function parse(xml: string): XmlElement {
  const open: XmlElement[] = [{ name: "", attributes: {}, children: [], text: "" }];
  const parser = sax.parser(true);
  parser.onerror = ({ message }): never => {
    throw new FormatError(`this is not well-formed XML: ${message.split("\n")[0].slice(0, 100)}`, parser.line + 1);
  };
  parser.onopentag = ({ name, attributes }): void => {
    if (open.length > MAX_DEPTH) throw new FormatError(`XML may be nested at most ${MAX_DEPTH} deep`, parser.line + 1);
    const element = { name, attributes: attributes as XmlElement["attributes"], children: [], text: "" };
    open.at(-1)!.children.push(element);
    open.push(element);
  };
  parser.ontext = (text): void => void (open.at(-1)!.text += text);
  parser.onclosetag = (): void => void open.pop();
  parser.write(xml).close();
  const root = childrenOf(open[0], "VTKFile").at(0);
  if (!root) throw new FormatError("this XML is not a VTK file");
  return root;
}

/** The files that a ParaView collection lists, in the order of their times. */
export function framesOf({ root }: VtkDocument): string[] {
  const sets = childrenOf(childrenOf(root, "Collection").at(0), "DataSet").map(({ attributes }, i) => ({
    time: Number(attributes.timestep ?? i),
    file: attributes.file ?? "",
  }));
  if (sets.length === 0) throw new FormatError("this collection lists no frames");
  if (sets.some(({ time, file }) => !file || Number.isNaN(time)))
    throw new FormatError("each frame of a collection needs a file and a time");
  if (new Set(sets.map(({ time }) => time)).size < sets.length)
    throw new FormatError("this collection has several files for one time; name one of them instead");
  return sets.sort((a, b) => a.time - b.time).map(({ file }) => file);
}
