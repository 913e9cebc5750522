import { XML_DECLARATION, element } from "./xml.js";

export interface SeriesEntry {
  readonly time: number;
  /** Relative to the collection's own file, with forward slashes. */
  readonly file: string;
}

/** A ParaView collection: the files of a time series. */
export function encodePvd(entries: readonly SeriesEntry[]): string {
  const sets = entries.map(({ time, file }) => element("DataSet", { timestep: time, part: 0, file }));
  const root = element("VTKFile", { type: "Collection", version: "1.0" }, [element("Collection", {}, sets)]);
  return `${XML_DECLARATION}\n${root}\n`;
}
