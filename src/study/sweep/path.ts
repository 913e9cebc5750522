import { looseName } from "../../case/source.js";
import { show, suggestion } from "../../case/wording.js";
import { SweepError } from "./error.js";

/** The keys and list indices that lead to a value. */
export type Keys = readonly (string | number)[];

const QUOTED = String.raw`"(?:[^"\\\p{Cc}]|\\["\\nrt])*"`;
const PART = String.raw`\[(\d+|${QUOTED})\]|(?:^|(?<!^)\.)(${QUOTED}|[^.[\]"]+)`;

/**
 * Finds `dies.top.velocity[1]`, `stages.upset.stop.stroke` or `dies."no. 2".friction` in a case's data. A key that the
 * case leaves out is taken as written, for the schema to judge; a name or an index has to be there.
 */
export function resolvePath(path: string, data: unknown): Keys {
  const refuse = (cause: string): never => {
    throw new SweepError(`--vary ${path}: ${cause}`);
  };
  const matches = [...path.matchAll(new RegExp(PART, "guy"))];
  if (path === "" || matches.map(([text]) => text).join("") !== path) {
    refuse('expected a path such as dies.top.velocity[1] or dies."no. 2".friction');
  }
  const parts = matches
    .map((match) => match[1] ?? match[2])
    .map((part) => (part.startsWith('"') ? (JSON.parse(part) as string) : part));

  const keys: (string | number)[] = [];
  let node = data;
  while (parts.length > 0) {
    const key = takeKey(parts, node, refuse);
    keys.push(key);
    node = childOf(node, key);
  }
  return keys;
}

/** Takes from `parts` those that name a child of `node`. */
function takeKey(parts: string[], node: unknown, refuse: (cause: string) => never): string | number {
  const isIndex = /^\d+$/.test(parts[0]);
  if (Array.isArray(node) && isIndex) {
    const index = Number(parts.shift());
    // One place past the end is open to a last value, such as the fillet of a corner.
    if (index < node.length || (index === node.length && parts.length === 0)) return index;
    return refuse(`there is no item ${index}: the list has ${node.length}, counted from 0`);
  }
  if (Array.isArray(node) || node instanceof Map) {
    const names = Array.isArray(node)
      ? node.map((item) => childOf(item, "name"))
      : [...(node.keys() as Iterable<unknown>)];
    const known = names.filter((name) => typeof name === "string" || typeof name === "number").map(String);
    for (let length = parts.length; length > 0; length--) {
      const name = parts.slice(0, length).join(".");
      if (!known.includes(name)) continue;
      if (known.indexOf(name) !== known.lastIndexOf(name))
        refuse(`several items are named ${show(name)}; use an index`);
      parts.splice(0, length);
      return Array.isArray(node) ? names.map(String).indexOf(name) : name;
    }
    if (known.length === 0 && Array.isArray(node)) refuse(`expected an index such as [0], got ${show(parts[0])}`);
    return refuse(`nothing is named ${show(parts[0])}; ${suggestion(parts[0], known)}`);
  }
  const [part] = parts.splice(0, 1);
  if (isIndex) refuse(`the case has no list for the index ${part}; write the list into the case first`);
  if (part === "__proto__") refuse("unknown key");
  const written = isSection(node) ? Object.keys(node) : [];
  return written.includes(part) ? part : (written.find((key) => looseName(key) === looseName(part)) ?? part);
}

function isSection(node: unknown): node is Record<string, unknown> {
  return typeof node === "object" && node !== null;
}

function childOf(node: unknown, key: string | number): unknown {
  if (node instanceof Map) return node.get(key);
  return isSection(node) && Object.hasOwn(node, key) ? node[key] : undefined;
}

/** A copy with one value set. A word on the way, as in `friction: none`, gives way to the keys below it. */
export function withValue(node: unknown, keys: Keys, value: unknown): unknown {
  if (keys.length === 0) return value;
  const [key, ...rest] = keys;
  const child = withValue(childOf(node, key), rest, value);
  if (node instanceof Map) return new Map(node).set(key, child);
  if (Array.isArray(node)) return Object.assign([...(node as unknown[])], { [key]: child });
  return { ...(isSection(node) ? node : {}), [key]: child };
}
