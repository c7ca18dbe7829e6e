// `node tooling/studio/pictures.mjs [CASE…] [--seconds N]`: runs built-in cases in the built studio, and
// keeps a small picture of each for the gallery.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { parseArgs } from "node:util";
import * as rossby from "../../dist/index.js";
import { fragmentOf, launch, serve, settled } from "./browser.mjs";

const STUDIO = new URL("../../apps/studio/", import.meta.url);
const { parseDocument } = createRequire(STUDIO)("yaml");
const SIZE = { width: 352, height: 220 };
const PATIENCE = 120_000;

const grid = (nx, ny) => ({ "grid.nx": nx, "grid.ny": ny });
const adaptive = { "time.step": undefined };

/**
 * Coarser grids and other ends, with which a few seconds give a telling picture. `field` and `task` go to
 * the link, and `patience` multiplies the seconds.
 */
const CHANGES = {
  "north-atlantic": { ...grid(160, 96), patience: 3 },
  "north-pacific": { ...grid(160, 64), field: "psi" },
  "southern-ocean": { ...grid(128, 48), "wind.scale": 2 },
  "double-gyre": { ...grid(96, 96), ...adaptive, precision: "float32" },
  "tilted-gyre": { ...grid(96, 96), precision: "float32", field: "psi" },
  "shielded-vortex": { ...grid(128, 128), "time.end": "60 hours" },
  "vortex-wall": { ...grid(96, 96), "time.end": "5 days", field: "psi" },
  "walsteijn-box": { ...grid(96, 96), "time.end": 240 },
  "decaying-turbulence": { ...grid(192, 192), "time.end": "30 days" },
  "baroclinic-eddies": { ...grid(64, 64), statistics: undefined },
  "beta-jets": { ...grid(64, 64), "forcing.ring.wavelength": "160 km", statistics: undefined },
  "surface-qg": { ...grid(192, 192), "time.end": "18 days" },
  "two-surfaces": { ...grid(128, 128), "time.end": 15 },
  "charney-turbulence": { ...grid(48, 48), patience: 2 },
  "lamb-dipole": { ...grid(32, 32), "time.end": 0.02, field: "q" },
  "shallow-water-gyre": { ...grid(25, 50), ...adaptive },
  pollutant: {
    ...grid(50, 100),
    ...adaptive,
    field: "pollutant",
    "tracers.pollutant.time": "20 days",
    "time.end": "120 days",
    patience: 2,
  },
  "kelvin-wave": { "time.end": "15 days" },
  "double-mach": { ...grid(240, 60), patience: 2 },
  "shock-vortex": grid(200, 100),
  "shock-strong-vortex": grid(200, 100),
  "acoustic-pulse": { "time.end": 1.5 },
  "cylinder-wake": { "mesh.size": 0.35, field: "vorticity", patience: 3 },
  "lid-driven-cavity": { ...grid(14, 14), "time.step": 0.3 },
  "barotropic-atlantic": { "mesh.size": "250 km", "mesh.grade": "120 km" },
  "small-basin": { field: "psi" },
  "storms-and-gyres": { field: "air_temperature" },
  "coupled-default": { field: "air_psi", fluids: "atmosphere", patience: 3 },
  "sector-gyre": { field: "psi" },
  overturning: { field: "overturning", task: "steady" },
  "gyre-bifurcations": { ...grid(40, 40), task: "continue" },
};

function linkTo(name, text) {
  if (!text) return `#case=${name}`;
  const { field, task, patience: _, ...keys } = CHANGES[name] ?? {};
  const document = parseDocument(text, { merge: true });
  for (const [path, value] of Object.entries(keys)) {
    if (value === undefined) document.deleteIn(path.split("."));
    else document.setIn(path.split("."), value);
  }
  return fragmentOf(document.toString(), { ...(field && { field }), ...(task && { task }) });
}

/** Runs in a page. A map fills the picture, unless it would lose half of itself. Anything else fits into it. */
async function shrink({ png, width, height, fills }) {
  const image = await createImageBitmap(
    new Blob([Uint8Array.from(atob(png), (sign) => sign.charCodeAt(0))]),
  );
  const [fitting, filling] = [width / image.width, height / image.height].sort((a, b) => a - b);
  const zoom = fills && filling < 1.65 * fitting ? filling : fitting;
  const [across, up] = [zoom * image.width, zoom * image.height];
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const context = Object.assign(canvas.getContext("2d"), {
    fillStyle: "#fff",
    imageSmoothingQuality: "high",
  });
  if (!fills) context.fillRect(0, 0, width, height);
  context.drawImage(image, (width - across) / 2, (height - up) / 2, across, up);
  return canvas.toDataURL("image/webp", 0.62).split(",")[1];
}

/** Runs in a page. */
async function playFor(seconds) {
  const [pace, play] = ["pace", "play"].map((id) => document.getElementById(id));
  pace.value = "Infinity";
  pace.dispatchEvent(new Event("change"));
  const deadline = performance.now() + 1000 * seconds;
  while (play.textContent === "Pause" && performance.now() < deadline)
    await new Promise((resolve) => setTimeout(resolve, 50));
  if (play.textContent === "Pause") play.click();
}

async function photograph(page, seconds) {
  const state = await settled(page, PATIENCE);
  if (state === "live") {
    await page.evaluate(playFor, seconds);
    await page.waitForFunction(() =>
      /^(step|the end|a steady)/.test(document.getElementById("rate").textContent),
    );
  }
  if (state === "results") await page.locator("#results h2").first().waitFor();
  const failure = await page.locator("#failure p").allTextContents();
  if (failure.length > 0) throw new Error(failure[0]);
  const subject = page.locator(".map, .line .figure, .results .figure").first();
  const map = subject.locator("foreignObject");
  const isChart = (await subject.getAttribute("class")) !== "map" && (await map.count()) === 0;
  const png = await ((await map.count()) > 0 ? map : subject).screenshot();
  return { png: png.toString("base64"), fills: !isChart };
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: "string", default: "3" } },
});
const builtIn = Object.values(rossby).flatMap((each) => (each.schema && each.cases) ?? []);
const cases = [{ name: "two-gyres" }, ...builtIn].filter(
  ({ name }) => positionals.length === 0 || positionals.includes(name),
);

const [server, browser] = [await serve(), await launch()];
try {
  const context = await browser.newContext({
    viewport: { width: 1000, height: 640 },
    reducedMotion: "reduce",
  });
  const [page, darkroom] = [await context.newPage(), await context.newPage()];
  for (const { name, text } of cases) {
    try {
      await page.goto("about:blank");
      await page.goto(server.url + linkTo(name, text));
      const shot = await photograph(page, values.seconds * (CHANGES[name]?.patience ?? 1));
      const webp = Buffer.from(await darkroom.evaluate(shrink, { ...shot, ...SIZE }), "base64");
      writeFileSync(new URL(`src/gallery/pictures/${name}.webp`, STUDIO), webp);
      console.log(`${name}: ${webp.length} bytes ${await page.locator("#time").textContent()}`);
    } catch (error) {
      console.error(`${name} failed: ${error.message}`);
      process.exitCode = 1;
    }
  }
} finally {
  await browser.close();
  server.stop();
}
