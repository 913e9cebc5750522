import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { loadCase, parseCase, run } from "../../src/index.js";

const CLI = resolve("dist/cli.js");
const FIXTURE = resolve("test/fixtures/format-1");
const root = mkdtempSync(join(tmpdir(), "tanzo-resume-"));
const file = join(root, "case.yaml");
cpSync(join(FIXTURE, "case.yaml"), file);
afterAll(() => rmSync(root, { recursive: true }));

const tanzo = (...args) => spawnSync(process.execPath, [CLI, ...args], { cwd: root, encoding: "utf8" });
const text = (out, name) => readFileSync(join(root, out, name), "utf8");
const rows = (out) =>
  existsSync(join(root, out, "history.csv")) ? text(out, "history.csv").split("\n").length - 2 : 0;
const contents = (out) =>
  Object.fromEntries(
    readdirSync(join(root, out), { recursive: true })
      .filter((name) => name !== "frames")
      .map((name) => [name, readFileSync(join(root, out, name), "base64")]),
  );

async function interruptAt(out, step) {
  const control = new AbortController();
  const onStep = (reached) => reached.step === step && control.abort();
  return run(loadCase(file), { out: join(root, out), signal: control.signal, onStep });
}

let whole;
beforeAll(() => {
  expect(tanzo("run", file, "--out", "whole").status).toBe(0);
  whole = contents("whole");
  expect(JSON.parse(text("whole", "summary.json")).remeshes).toBeGreaterThan(3);
});

describe("a resumed run gives the same files, bit for bit", () => {
  test("after being killed again and again", async () => {
    for (const step of [3, 10, 14, 22]) {
      const child = spawn(process.execPath, [CLI, "run", file, "--out", "killed", "--resume", "--checkpoint", "0"], {
        cwd: root,
      });
      const closed = once(child, "close");
      while (rows("killed") < step && child.exitCode === null) await sleep(1);
      child.kill("SIGKILL");
      expect(await closed).toEqual([null, "SIGKILL"]);
      const listed = [...text("killed", "workpiece.pvd").matchAll(/file="(.*?)"/g)].map(([, name]) => name);
      expect(listed.length).toBeGreaterThan(0);
      for (const name of listed) expect(contents("killed")[name]).toBe(whole[name]);
    }
    expect(existsSync(join(root, "killed", "checkpoint.tanzo"))).toBe(true);
    expect(tanzo("run", file, "--out", "killed", "--resume").status).toBe(0);
    expect(contents("killed")).toEqual(whole);
  });

  test.each([0, 7, 8, 9, 17])(
    "after an interruption at step %i, with half a row and a stray frame left behind",
    async (step) => {
      const out = `stopped-${step}`;
      expect((await interruptAt(out, step)).status).toBe("interrupted");
      appendFileSync(join(root, out, "history.csv"), "99,0.");
      writeFileSync(join(root, out, "frames", "workpiece-0099.vtu.part"), "<VTK");
      expect(tanzo("run", file, "--out", out, "--resume").status).toBe(0);
      expect(contents(out)).toEqual(whole);
    },
  );

  test("after a frame could not be written", async () => {
    await interruptAt("blocked", 5);

    const [last] = Object.keys(whole)
      .filter((name) => name.includes("frames/workpiece"))
      .sort()
      .slice(-1);
    const failing = run(loadCase(file), {
      out: join(root, "blocked"),
      resume: true,
      onStep: () => mkdirSync(join(root, "blocked", last), { recursive: true }),
    });
    expect(await failing).toMatchObject({ status: "failed", reason: expect.stringContaining("cannot write") });
    rmSync(join(root, "blocked", last), { recursive: true });
    expect(tanzo("run", file, "--out", "blocked", "--resume").status).toBe(0);
    expect(contents("blocked")).toEqual(whole);
  });
});

describe("a run refuses", () => {
  const refused = (words, ...args) => {
    const before = contents(args[args.indexOf("--out") + 1]);
    expect(tanzo("run", ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
    expect(contents(args[args.indexOf("--out") + 1])).toEqual(before);
  };
  const variant = (name) => {
    writeFileSync(join(root, name), readFileSync(file, "utf8").replace("stroke: 6", "stroke: 0.5"));
    return name;
  };

  test("to replace another case's results, unless forced", async () => {
    await interruptAt("taken", 12);
    refused("another case, case.yaml", variant("other.yaml"), "--out", "taken");
    expect(tanzo("run", "other.yaml", "--out", "taken", "--force").status).toBe(0);
  });

  test("to resume a case that has changed, though it reruns it", () => {
    expect(tanzo("run", variant("edited.yaml"), "--out", "edited").status).toBe(0);
    appendFileSync(join(root, "edited.yaml"), "solver: { formulation: lagrange }\n");
    refused("has changed", "edited.yaml", "--out", "edited", "--resume");
    expect(tanzo("run", "edited.yaml", "--out", "edited").status).toBe(0);
  });

  test("a damaged checkpoint, missing frames and another frame format", async () => {
    await interruptAt("damaged", 12);
    refused("--format vtu", file, "--out", "damaged", "--resume", "--format", "vtp");
    rmSync(join(root, "damaged", "frames", "workpiece-0000.vtu"));
    refused("is missing", file, "--out", "damaged", "--resume");
    const checkpoint = join(root, "damaged", "checkpoint.tanzo");
    writeFileSync(checkpoint, readFileSync(checkpoint).subarray(0, 2000));
    refused("is damaged", file, "--out", "damaged", "--resume");
  });
});

// These files were written by the release that introduced their format. They are never regenerated.
describe("what format 1 stored still opens", () => {
  const stored = JSON.parse(readFileSync(join(FIXTURE, "result", "summary.json"), "utf8"));

  test("a checkpoint resumes, to the stored result within 3 %", () => {
    cpSync(join(FIXTURE, "interrupted"), join(root, "old"), { recursive: true });
    const kept = text("old", "history.csv");
    const { status, stdout } = tanzo("run", file, "--out", "old", "--resume", "--json");
    expect(status).toBe(0);
    expect(text("old", "history.csv").startsWith(kept)).toBe(true);
    expect(Math.abs(JSON.parse(stdout).energy / stored.energy - 1)).toBeLessThan(0.03);
  });

  test("an unfinished result, taken up in another geometry, gets warnings", () => {
    const next = {
      geometry: "plane-strain",
      workpiece: { file: join(FIXTURE, "interrupted") },
      material: "C45",
      heat: { convection: 20 },
      stop: { time: 0 },
    };
    expect(parseCase(next).warnings).toEqual([
      expect.stringContaining("did not complete"),
      expect.stringContaining("was axisymmetric"),
    ]);
  });

  test("a result starts a new case", async () => {
    const next = {
      geometry: "axisymmetric",
      workpiece: { file: join(FIXTURE, "result") },
      material: "C45",
      heat: { convection: 20 },
      stop: { time: 0 },
    };
    writeFileSync(join(root, "next.json"), JSON.stringify(next));
    const { temperature, damage } = await run(loadCase(join(root, "next.json")), { out: join(root, "next") });
    expect([temperature.min, temperature.max, damage.max]).toEqual([
      stored.temperature.min,
      stored.temperature.max,
      stored.damage.max,
    ]);
  });
});
