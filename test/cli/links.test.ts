import { existsSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { STARTERS } from "../../src/case/starters.js";
import { ROOT } from "./tanzo.js";

const DOCS = readdirSync(join(ROOT, "docs"))
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);

const prose = (page) => readFileSync(join(ROOT, page), "utf8").replace(/^```[^]*?^```/gm, "");
const found = (page, pattern) => [...prose(page).matchAll(pattern)].map(([, text]) => text);
const links = (page) => found(page, /\]\((?!https?:)([^)]+)\)/g);

// GitHub's rule: lower case, no punctuation, and hyphens for spaces.
const anchors = (page) =>
  found(page, /^#+ (.*)$/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );

it.each(["README.md", ...DOCS])("%s has no dead link, anchor or path", (page) => {
  const deadLinks = links(page).filter((link) => {
    const [file, anchor] = link.split("#");
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(join(ROOT, target)) || (anchor !== undefined && !anchors(target).includes(anchor));
  });
  const paths = found(page, /`((?:cases|meshes|mills|scripts|src|test)\/[\w./-]*)`/g);
  expect([...deadLinks, ...paths.filter((path) => !existsSync(join(ROOT, path)))]).toEqual([]);
});

it("the README leads to every page", () => {
  expect(links("README.md")).toEqual(expect.arrayContaining(DOCS));
});

it("the page of commands lists every starter", () => {
  expect(found("docs/commands.md", /^\| `([\w-]+)`/gm)).toEqual(expect.arrayContaining(Object.keys(STARTERS)));
});
