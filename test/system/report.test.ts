import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { TOP_DIE, tanzo, writeCase } from "../cli/tanzo.js";

const TITLE = `</script></title><img src=x onerror="alert(1)"> & 'co'`;
const DIE = `<i>"top"</script>$&`;
const OFFLINE = [
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

const folder = mkdtempSync(join(tmpdir(), "tanzo-report-"));
const address = pathToFileURL(join(folder, "out/report.html")).href;
let browser;

function launch(...flags) {
  const places = process.env.PATH.split(delimiter).map((directory) => join(directory, "chromium"));
  const executablePath = places.find((place) => existsSync(place));
  if (!executablePath) throw new Error("this test needs chromium on the PATH");
  return chromium.launch({ executablePath, args: [...OFFLINE, ...flags] });
}

/** The test fails if the page logs an error or asks for anything but itself. */
async function open(options = {}, within = browser) {
  const page = await within.newPage(options);
  const trouble = [];
  page.setDefaultTimeout(120_000);
  page.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("request", (request) => request.url() !== address && trouble.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(trouble).toEqual([]);
  });
  await page.goto(address);
  return page;
}

const pictureOn = async (page) => (await page.locator("#stage canvas").screenshot()).toString("base64");

/** The share of the picture that is in colour; the ground, the dies and the lines are grey. */
async function colouredShare(page) {
  const count = async (png) => {
    const image = await globalThis.createImageBitmap(new globalThis.Blob([Uint8Array.from(png)]));
    const context = new globalThis.OffscreenCanvas(100, 100).getContext("2d");
    context.drawImage(image, 0, 0, 100, 100);
    const { data } = context.getImageData(0, 0, 100, 100);
    const spread = (i) => Math.max(...data.slice(i, i + 3)) - Math.min(...data.slice(i, i + 3));
    return data.filter((_, i) => i % 4 === 0 && spread(i) > 40).length / 1e4;
  };
  return page.evaluate(count, [...Buffer.from(await pictureOn(page), "base64")]);
}

beforeAll(async () => {
  writeCase(folder, "case.yaml", { title: TITLE, dies: { [DIE]: TOP_DIE } });
  expect(tanzo(folder, "run", "case.yaml", "--out", "out")).toMatchObject({ status: 0, stderr: "" });
  browser = await launch("--use-angle=swiftshader", "--enable-unsafe-swiftshader");
});

afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

it("draws the part, and every control changes the picture", async () => {
  const page = await open();
  expect(await colouredShare(page)).toBeGreaterThan(0.2);
  expect(await page.isVisible("#stills")).toBe(false);
  const seen = [await pictureOn(page)];
  expect(await pictureOn(page)).toBe(seen[0]);
  const changes = {
    slider: () => page.fill("#frame", "4"),
    picker: () => page.selectOption("#field", "Velocity"),
    "flow lines": () => page.uncheck("#flow-lines"),
    mesh: () => page.check("#mesh"),
    dies: () => page.uncheck("#dies"),
    scale: () => page.check("#whole-run"),
    modelled: () => page.selectOption("#view", "modelled"),
    revolved: () => page.selectOption("#view", "revolved"),
    drag: () => page.dragAndDrop("#stage", "#stage", { targetPosition: { x: 200, y: 200 } }),
    zoom: () => page.click("#zoom-in"),
  };
  // The reading and the buttons lie over the picture, and must not pass for a change in it.
  await page.addStyleTag({ content: "#reading, .zoom { opacity: 0 }" });
  seen.push(await pictureOn(page));
  for (const [name, change] of Object.entries(changes)) {
    await change();
    const picture = await pictureOn(page);
    expect(seen.includes(picture), name).toBe(false);
    seen.push(picture);
  }
  expect(await page.textContent("#legend-title")).toBe("Velocity (mm/s)");
});

it("reads the value under the pointer, and plays with the chart's cursor following", async () => {
  const page = await open();
  await page.hover("#stage");
  // Uniform upsetting from 10 to 8 mm: the strain is ln(10/8), and the mean stress a third of the flow stress.
  expect(await page.textContent("#reading")).toMatch(/^Strain 0\.223\d* at \[0(\.0\d)?, 0(\.0\d)?\]/);
  await page.selectOption("#field", "Mean stress");
  await page.hover("#stage");
  expect(await page.textContent("#reading")).toMatch(/^Mean stress -33\.3\d* MPa/);
  await page.hover("#stage", { position: { x: 20, y: 200 } });
  expect(await page.isVisible("#reading")).toBe(false);

  const cursor = async () => (await page.locator("#cursor").boundingBox()).x;
  const end = await cursor();
  await page.fill("#frame", "0");
  const start = await cursor();
  await page.fill("#frame", "5");
  expect(await page.textContent("#caption")).toContain("Stroke 1 mm");
  expect(((await cursor()) - start) / (end - start)).toBeCloseTo(0.5, 2);
  await page.click("#play");
  await page.locator("#caption", { hasText: "Stroke 2 mm" }).waitFor();
  expect(await cursor()).toBe(end);
});

it("keeps markup in names as text, and fits a phone", async () => {
  const page = await open({ viewport: { width: 360, height: 740 } });
  await page.waitForSelector("#stage canvas");
  expect([await page.title(), await page.textContent("h1")]).toEqual([TITLE, TITLE]);
  for (const part of ["#verdict", ".aside svg", "dl"]) expect(await page.textContent(part)).toContain(DIE);
  expect(await page.locator("img, i").count()).toBe(0);
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
});

it.each(["WebGL", "JavaScript"])("shows still pictures without %s", async (lacking) => {
  const plain = await launch("--disable-3d-apis");
  onTestFinished(() => plain.close());
  const page = await open({ javaScriptEnabled: lacking !== "JavaScript" }, plain);
  expect(await page.locator("#stills svg:visible").count()).toBe(3);
  expect(await page.isVisible(".aside svg")).toBe(true);
  expect(await page.isVisible("#player")).toBe(false);
});
