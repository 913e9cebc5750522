import { caseJsonSchema } from "./json-schema.js";
import { looseName } from "./source.js";

/** The part of JSON Schema that says which words and numbers belong where. */
interface Node {
  readonly type?: string | readonly string[];
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly anyOf?: readonly Node[];
  readonly oneOf?: readonly Node[];
  readonly allOf?: readonly Node[];
  readonly properties?: Readonly<Record<string, Node>>;
  readonly additionalProperties?: Node | boolean;
  readonly items?: Node | readonly Node[];
  readonly pattern?: string;
}

const FLAGS = new Map([
  ...["true", "yes", "on"].map((word) => [word, true] as const),
  ...["false", "no", "off"].map((word) => [word, false] as const),
]);
/** 1,250 may also be a thousand and more, and stays as it is to be refused. */
const DECIMAL_COMMA = /^\s*[-+]?(?![1-9]\d{0,2},\d{3}(?!\d))\d+,\d+(?![\d.,])/;

let schema: Node | undefined;

/**
 * A case's data with keys and named values as the schema spells them, and decimal commas as points. The user's own
 * names, and whatever could mean two things, stay as they are.
 */
export function respell(data: unknown): unknown {
  return respelled(data, [(schema ??= caseJsonSchema())]);
}

function alternatives(node: Node): Node[] {
  const inner = node.anyOf ?? node.oneOf ?? node.allOf;
  return inner ? inner.flatMap(alternatives) : [node];
}

function wordsOf(node: Node): string[] {
  return (node.enum ?? [node.const]).filter((word) => typeof word === "string");
}

function match(word: string, known: readonly string[]): string | undefined {
  if (known.includes(word)) return word;
  const alike = new Set(known.filter((candidate) => looseName(candidate) === looseName(word)));
  return alike.size === 1 ? [...alike][0] : undefined;
}

function respelled(value: unknown, given: readonly Node[]): unknown {
  const nodes = given.flatMap(alternatives);
  if (nodes.length === 0) return value;
  if (typeof value === "string") return respelledText(value, nodes);
  if (Array.isArray(value)) {
    const items = nodes.flatMap((node) => node.items ?? []);
    return value.map((item) => respelled(item, items));
  }
  if (value instanceof Map) {
    const items = nodes.flatMap(({ additionalProperties: item }) => (typeof item === "object" ? item : []));
    return new Map([...value].map(([name, item]) => [name, respelled(item, items)]));
  }
  if (typeof value !== "object" || value === null) return value;

  const entries: [string, unknown][] = Object.entries(value);
  const sections = nodes.flatMap(({ properties }) => (properties ? [properties] : []));
  // The law decides whether k means K, and the type of machine which keys there are.
  const chosen = sections.filter((section) =>
    entries.some(([key, item]) => {
      const tag = ["law", "type"].includes(looseName(key)) && section[looseName(key)];
      return tag && typeof item === "string" && match(item, wordsOf(tag)) !== undefined;
    }),
  );
  const open = chosen.length > 0 ? chosen : sections;
  const known = open.flatMap((section) => Object.keys(section));
  const used = new Set(Object.keys(value));
  return Object.fromEntries(
    entries.map(([key, item]) => {
      const name = match(key, known);
      if (name === undefined || (name !== key && used.has(name))) return [key, item];
      used.add(name);
      return [
        name,
        respelled(
          item,
          open.flatMap((section) => section[name] ?? []),
        ),
      ];
    }),
  );
}

function respelledText(text: string, nodes: readonly Node[]): unknown {
  const word = match(text, nodes.flatMap(wordsOf));
  if (word !== undefined) return word;
  const takes = (type: string): boolean => nodes.some((node) => [node.type].flat().includes(type));
  if (takes("boolean")) return FLAGS.get(looseName(text)) ?? text;
  if (nodes.some((node) => node.type === "string" && !node.pattern && wordsOf(node).length === 0)) return text;
  if ((takes("integer") || takes("number")) && /^\s*\d+\s*$/.test(text)) return Number(text);
  return takes("number") && DECIMAL_COMMA.test(text) ? text.replace(",", ".") : text;
}
