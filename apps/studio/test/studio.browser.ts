// The built studio in Chromium, used as a person would use it.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { parse } from "yaml";
import { CHROMIUM, COMMAND, fragmentOf, launch, serve } from "../../../tooling/studio/browser.mjs";
import { available, scratchFolders } from "../../../tooling/test/support.ts";
import { Visit } from "./visit.ts";

const GYRE = `# A lopsided gyre.
model: layered
title: Test gyre
grid: { nx: 40, ny: 24, lx: 1500 km, ly: 1000 km }
planet: { f0: -1e-4, beta: 2e-11 }
layers: { thickness: [300, 900], reducedGravity: [0.03] }
wind: { stressX: -0.05*cos(pi*y/ly) } # N/m2
friction: { bottomDrag: 2e-6 }
time: { end: 47 days }
output: { every: 1 year }
`;

const newFolder = scratchFolders();
const rossby = (cwd, ...args) =>
  execFileSync(process.execPath, [COMMAND, ...args], { cwd, encoding: "utf8" });
const run = (cwd, ...args) =>
  JSON.parse(rossby(cwd, "run", ...args, "--json", "--no-plots", "--quiet"));

describe.runIf(available("Chromium (set ROSSBY_CHROMIUM)", CHROMIUM))("the studio", () => {
  let [server, browser, context, page, visit, mishaps] = [];
  const said = (selector) => expect.poll(() => visit.textOf(selector));
  const edited = async () => parse(await visit.yaml());

  beforeAll(async () => {
    [server, browser] = await Promise.all([serve(), launch()]);
    // Particles only cost time here.
    context = await browser.newContext({
      viewport: { width: 1000, height: 640 },
      reducedMotion: "reduce",
    });
    context.setDefaultTimeout(60_000);
    context.on("request", (request) => {
      if (!/^(blob:)?http:\/\/127\.0\.0\.1:/.test(request.url()))
        mishaps.push(`fetched ${request.url()}`);
    });
    context.on("weberror", (failure) => mishaps.push(failure.error().message));
    context.on(
      "console",
      (message) => /Content Security/.test(message.text()) && mishaps.push(message.text()),
    );
  });
  afterAll(async () => {
    await browser?.close();
    server?.stop();
  });
  beforeEach(async () => {
    mishaps = [];
    page = await context.newPage();
    visit = new Visit(page, server.url);
  });
  afterEach(async () => {
    await page.close();
    expect(mishaps).toEqual([]);
  });

  test("opens on a moving gyre, which pauses, steps and starts again from the keyboard", async () => {
    expect(await visit.open("")).toBe("live");
    await expect.poll(visit.time).toBeGreaterThan(0);
    await page.locator(".map").press("Space");
    await said("#rate").toMatch(/^step/);
    const { steps } = await visit.clock();
    await page.locator("#step").press("Enter");
    await expect.poll(visit.clock).toMatchObject({ steps: steps + 1 });
    await page.locator("#reset").press("Enter");
    await expect.poll(visit.clock).toEqual({ time: 0, steps: 0 });
    await page.locator(".map").press("ArrowLeft");
    expect(await visit.textOf(".readout")).toMatch(/^speed = 0\.\d+ m s⁻¹ 1152 km, 840 km$/);
    await page.click("#tab-diagnostics");
    await said("#diagnostics").toMatch(/energy.*waves across the map/is);
  });

  test("an island, another wind, a vortex and dye change the running flow, and the download repeats the run", async () => {
    const heard = await visit.overhear();
    await visit.open(fragmentOf(GYRE));
    await visit.ended();
    await visit.showPsi();
    const psi = () => visit.readAt(0.3, 0.5);
    const clockwise = await psi();
    expect(clockwise).toBeGreaterThan(100);

    await visit.use("Land", 0.7, 0.3);
    await expect.poll(() => visit.readAt(0.7, 0.3)).toBe("land");
    expect(await visit.yaml()).toMatch(
      /land: hypot\(x - 10\d\d km, y - [23]\d\d(\.\d)? km\) < 60 km/,
    );
    expect((await psi()) / clockwise).toBeCloseTo(1, 1);

    await page.getByLabel("Wind strength").fill("0");
    await expect.poll(async () => (await edited()).wind.scale).toBe(-2);
    expect(await visit.yaml()).toContain("# N/m2");
    expect(await visit.time()).toBe(47 * 86_400);
    await visit.press("Play");
    await expect.poll(visit.time).toBe(94 * 86_400);
    const reversed = await psi();
    expect(reversed).toBeLessThan(0);

    await visit.use("Vortex ↺", 0.3, 0.5);
    await expect.poll(psi).toBeLessThan(reversed - 1000);
    await visit.use("Dye", 0.5, 0.7);
    await said(".measure").toBe("dye");
    expect(await visit.readAt(0.5, 0.7)).toBeGreaterThan(0.7);
    expect(await visit.time()).toBe(94 * 86_400);

    await visit.press("Reset");
    await expect.poll(visit.time).toBe(0);
    await visit.press("Play");
    await visit.ended();
    const folder = newFolder();
    const summary = run(folder, await visit.save("case", folder));
    expect(await visit.clock()).toEqual({ time: summary.time, steps: summary.steps });
    // A browser and Node may round a sine differently.
    const { diagnostics } = await heard();
    for (const name of ["energy", "enstrophy", "max_speed"])
      expect(Math.abs(diagnostics[name] / summary.diagnostics[name] - 1), name).toBeLessThan(1e-11);
  });

  test("a shared link brings back the case and its two schemes, and its text stays text", async () => {
    const title = '<img src=x onerror="document.body.remove()"> & ψ';
    const tags = () => page.locator(".tag").allTextContents();
    await visit.open(fragmentOf(GYRE.replace("Test gyre", JSON.stringify(title))));
    await page.getByLabel("β", { exact: true }).fill("50");
    await expect.poll(async () => (await edited()).planet.beta).toBe(4e-11);
    await page.getByLabel("Side by side with").selectOption("weno3");
    await expect.poll(tags).toEqual(["upwind5", "weno3"]);
    await visit.press("Share");
    await page.locator("#share[open]").waitFor();
    const text = await visit.yaml();
    await expect.poll(() => page.url()).toBe(await page.inputValue("#link"));

    await page.reload();
    await visit.state();
    expect(await visit.yaml()).toBe(text);
    expect(await tags()).toEqual(["upwind5", "weno3"]);
    expect(await visit.textOf("h1")).toBe(title);
    expect(await page.locator("img[onerror]").count()).toBe(0);
  });

  test("mistakes are marked on their lines, and a blow-up has a way back", async () => {
    await visit.open(fragmentOf(GYRE));
    await page.click("#tab-case");
    await page.fill("#yaml", GYRE.replace("bottomDrag", "botomDrag"));
    await said("#verdict").toMatch(/^Line 8: friction.botomDrag.*bottomDrag/);
    expect(await visit.textOf(".lines .wrong")).toContain("botomDrag");
    await page.fill("#yaml", GYRE.replace("layers: {", "layers: ["));
    await said("#verdict").toMatch(/^Line 6: not valid YAML/);

    await page.fill("#yaml", GYRE.replace("end: 47 days", "end: 99 years, step: 90 days"));
    await visit.press("Run this case");
    await said("#failure").toMatch(/^The flow blew up.*CFL/);
    await visit.press("Go back");
    await expect.poll(visit.state).toBe("live");
    expect(await visit.yaml()).toBe(GYRE);
  });

  test("bad links are refused in plain words", async () => {
    await visit.open(fragmentOf(GYRE).slice(0, -20));
    expect(await visit.textOf("#failure")).toMatch("damaged or cut short");
    for (const [text, words] of [
      [`# ${"x".repeat(5e6)}`, "too long"],
      [
        GYRE.replace("nx: 40, ny: 24", "nx: 8000, ny: 8000"),
        /Line 4: grid: asks for 1.28e8 points/,
      ],
      [GYRE.replace("-0.05*cos(pi*y/ly)", "alert(1)"), /Line 7: wind.stressX/],
    ]) {
      await page.goto(server.url + fragmentOf(text));
      await said("#failure").toMatch(words);
    }
    await visit.press("Start afresh");
    await expect.poll(visit.state).toBe("live");
  });

  test("the gallery has every case of the command, and opens an analysis", async () => {
    await visit.open(fragmentOf(GYRE));
    await visit.press("Gallery");
    await page.locator(".card").first().waitFor();
    const names = await page
      .locator(".card")
      .evaluateAll((cards) => cards.map(({ dataset }) => dataset.case));
    const { cases } = JSON.parse(rossby(".", "list", "--json"));
    expect(names.toSorted()).toEqual(["two-gyres", ...cases.map(({ name }) => name)].sort());
    await page.fill("#search", "eady's");
    await page.locator(".card").filter({ visible: true }).click();
    await said("#results").toMatch(/391\d km/);
    await page.goBack();
    await expect.poll(visit.yaml).toBe(GYRE);
  });

  test("a click on a bifurcation diagram shows that state", async () => {
    const text = rossby(".", "init", "gyre-bifurcations")
      .replace("nx: 64, ny: 64", "nx: 16, ny: 16")
      .replace("to: 0.025", "to: 0.05");
    expect(await visit.open(fragmentOf(text, { task: "continue" }))).toBe("results");
    await page.locator("#results h2").first().waitFor();
    const { x, y } = await page
      .locator('.diagram [data-point="0"]')
      .evaluate((spot) => spot.getBoundingClientRect());
    expect(await visit.textOf(".explorer > :last-child")).toMatch("viscosity = 0.05");
    await page.mouse.click(x, y);
    expect(await visit.textOf(".explorer > :last-child")).toMatch(
      /Point 0, stable\s*viscosity = 0.0625/,
    );
  });

  test("a dropped case runs, and a fields.nc plays and is saved as a picture and an animation", async () => {
    const folder = newFolder();
    writeFileSync(
      join(folder, "case.yaml"),
      `${GYRE.replace("1 year", "16 days")}probes: [[450 km, 500 km]]`,
    );
    const [{ psi }] = run(folder, "case.yaml", "--out", "run").probes;
    await visit.open("#nothing");
    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "gyre.yaml"));
      return transfer;
    }, GYRE);
    await page.dispatchEvent("body", "drop", { dataTransfer });
    await visit.ended();

    await page.setInputFiles("#file", join(folder, "run/fields.nc"));
    await said("#rate").toBe("record 4 of 4");
    await visit.showPsi();
    expect((await visit.readAt(0.3, 0.5)) / psi[0]).toBeCloseTo(1, 2);
    expect(readFileSync(await visit.save("picture", folder)).toString("latin1", 1, 4)).toBe("PNG");
    const gif = readFileSync(await visit.save("animation", folder)).toString("latin1");
    expect(gif.slice(0, 6)).toBe("GIF89a");
    expect(gif.split("\x21\xf9\x04").length - 1).toBeGreaterThanOrEqual(4);
  });

  test("a box on the world map becomes an ocean with its coasts", async () => {
    await visit.open(fragmentOf(GYRE));
    await visit.press("World");
    const box = await page.locator(".globe").boundingBox();
    const at = (east, north) => [
      box.x + (box.width * (east + 335)) / 360,
      box.y + (box.height * (75 - north)) / 150,
    ];
    await page.mouse.move(...at(-98, 18));
    await page.mouse.down();
    await page.mouse.move(...at(-78, 34));
    await page.mouse.up();
    await visit.press("Run this ocean");
    await expect
      .poll(async () => (await edited()).geometry?.region)
      .toEqual({ longitude: [-98, -78], latitude: [18, 34] });
    await visit.state();
    await visit.press("Pause");
    expect(await visit.readAt(0.3, 0.9)).toBe("land");
    expect(await visit.readAt(0.4, 0.45)).toBeTypeOf("number");
  });

  test("two threads give what the exported files give on one, from a plain host's subfolder", async () => {
    const folder = newFolder();
    rossby(folder, "studio", "--export", "site");
    const types = { ".js": "text/javascript", ".css": "text/css", ".html": "text/html" };
    const host = createServer(({ url }, response) => {
      const path = join(folder, url.split("?")[0]);
      if (!existsSync(path)) response.writeHead(404).end();
      else
        response
          .writeHead(200, { "Content-Type": types[extname(path)] ?? "" })
          .end(readFileSync(path));
    });
    await once(host.listen(0, "127.0.0.1"), "listening");
    const [heard, runs] = [await visit.overhear(), []];
    for (const url of [server.url, `http://127.0.0.1:${host.address().port}/site/index.html`]) {
      await visit.open(`?threads=2${fragmentOf(GYRE.replace("ny: 24", "ny: 72"))}`, url);
      await visit.ended();
      runs.push(await heard());
    }
    host.close().closeAllConnections();
    expect(runs.map(({ facts }) => facts.find(({ name }) => name === "threads").value)).toEqual([
      2, 1,
    ]);
    expect(runs[0].diagnostics).toEqual(runs[1].diagnostics);
  });
});
