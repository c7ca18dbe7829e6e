// The studio in Chromium: its start, its steps beside Node's, and its memory.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { layered } from "../../dist/index.js";
import { CHROMIUM, fragmentOf, launch, serve, settled } from "../studio/browser.mjs";
import { atLeast, atMost, figure, median, ms, show } from "./race.mjs";

const { parse } = createRequire(new URL("../../apps/studio/", import.meta.url))("yaml");
const VIEWPORT = { width: 1280, height: 720 };
const [ROUNDS, SECONDS] = [3, 2];
const SWITCHED = ["stommel", "kelvin-wave", "eady", "baroclinic-eddies", "sod"];

/** Runs in the page: notes when a picture of a flow that has stepped is first drawn. */
function awaitMotion() {
  globalThis.moved = new Promise((resolve) => {
    const look = () =>
      document.getElementById("time")?.dataset.steps > 0 && resolve(performance.now());
    new MutationObserver(look).observe(document, {
      subtree: true,
      attributeFilter: ["data-steps"],
    });
  });
}

/** A first visit, with an empty cache. */
async function firstVisit(browser, url) {
  const context = await browser.newContext({ viewport: VIEWPORT });
  const sizes = new Map();
  context.on("response", (response) =>
    sizes.set(response.url(), Number(response.headers()["content-length"] ?? 0)),
  );
  const page = await context.newPage();
  await page.addInitScript(awaitMotion);
  await page.goto(url);
  const seconds = (await page.evaluate(() => moved)) / 1000;
  const text = await page.inputValue("#yaml");
  await context.close();
  return { seconds, text, bytes: [...sizes.values()].reduce((sum, size) => sum + size, 0) };
}

/** Runs in the page: plays for a while, and gives the steps a second and the gaps between frames [ms]. */
async function playFor(seconds) {
  const [play, clock] = ["play", "time"].map((id) => document.getElementById(id));
  const nextDrawing = () =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        observer.disconnect();
        resolve({ at: performance.now(), steps: Number(clock.dataset.steps) });
      });
      observer.observe(clock, { attributeFilter: ["data-steps"] });
    });
  play.click();
  await nextDrawing();
  const [first, gaps] = [await nextDrawing(), []];
  for (let last = first.at; last < first.at + 1000 * seconds; ) {
    await new Promise(requestAnimationFrame);
    gaps.push(performance.now() - last);
    last += gaps.at(-1);
  }
  const last = await nextDrawing();
  play.click();
  await nextDrawing();
  return { rate: (1000 * (last.steps - first.steps)) / (last.at - first.at), gaps };
}

function nodeRate(model, step) {
  const [began, before] = [performance.now(), model.steps];
  while (performance.now() < began + 1000 * SECONDS) model.step(step ?? model.stableStep());
  return (1000 * (model.steps - before)) / (performance.now() - began);
}

/** The two take turns. The studio runs flat out, and draws its map all the while. */
async function raceNode(page, url, name, text, threads) {
  const resolved = layered.schema.parse(parse(text));
  const { model } = await layered.build(resolved, { threads });
  await page.goto("about:blank");
  await page.goto(`${url}?threads=${threads}${fragmentOf(text)}`);
  await settled(page);
  await page.click("#play");
  await page.selectOption("#pace", "Infinity");
  const rounds = [];
  for (let round = 0; round <= ROUNDS; round++)
    rounds.push({
      ...(await page.evaluate(playFor, SECONDS)),
      node: nodeRate(model, resolved.time.step),
    });
  model.dispose();
  const warm = rounds.slice(1);
  const [ours, node] = ["rate", "node"].map((key) => median(warm.map((round) => round[key])));
  const gaps = warm.flatMap((round) => round.gaps).sort((a, b) => a - b);
  const share = `${figure(ours)} of ${figure(node)} steps/s: ${figure(ours / node)}`;
  show(`${name}, ${threads} thread(s)`, share, atLeast(ours / node, 0.8));
  show(
    "  gap between frames: median, longest",
    `${ms(median(gaps) / 1000)}, ${ms(gaps.at(-1) / 1000)}`,
    atMost(gaps.at(-1), 200, " ms"),
  );
}

/** After a collection: the page's heap, and all that Chromium's renderers hold [MB]. The second needs Linux. */
async function memoryOf(browser, page) {
  const [own, whole] = [
    await page.context().newCDPSession(page),
    await browser.newBrowserCDPSession(),
  ];
  await page.waitForTimeout(3000);
  await own.send("HeapProfiler.collectGarbage");
  const { processInfo } = await whole.send("SystemInfo.getProcessInfo");
  const residentOf = ({ id }) =>
    process.platform === "linux"
      ? Number(/RssAnon:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))[1]) / 1000
      : Number.NaN;
  return {
    heap: (await own.send("Runtime.getHeapUsage")).usedSize / 1e6,
    resident: processInfo
      .filter(({ type }) => type === "renderer")
      .reduce((sum, each) => sum + residentOf(each), 0),
    workers: page.workers().length,
  };
}

async function switchCases(browser, page, url) {
  await page.goto(url);
  async function switches(count) {
    for (let n = 0; n < count; n++) {
      const title = await page.title();
      await page.evaluate(
        (name) => location.assign(`#case=${name}`),
        SWITCHED[n % SWITCHED.length],
      );
      await page.waitForFunction(
        (old) => ![old, "Studio · Rossby"].includes(document.title),
        title,
      );
      await settled(page);
    }
    return memoryOf(browser, page);
  }
  const [before, after] = [await switches(10), await switches(50)];
  for (const [key, label] of Object.entries({
    heap: "the page's heap [MB]",
    resident: "the renderers [MB]",
    workers: "workers",
  }))
    show(
      `50 more switches: ${label}`,
      `${figure(before[key])} to ${figure(after[key])}`,
      atMost(after[key] / before[key], 1.15, " times"),
    );
}

export async function benchStudio({ quick }) {
  console.log("\nThe studio");
  if (!CHROMIUM) return console.log("Skipped: it needs Chromium on the path, or ROSSBY_CHROMIUM.");
  const [{ url, stop }, browser] = [await serve(), await launch()];
  try {
    const visits = [];
    for (let n = 0; n < ROUNDS; n++) visits.push(await firstVisit(browser, url));
    const [seconds, bytes] = ["seconds", "bytes"].map((key) =>
      median(visits.map((visit) => visit[key])),
    );
    show("First moving picture", ms(seconds), atMost(seconds, 2, " s"));
    show("  downloaded by then", `${figure(bytes / 1e6)} MB`, atMost(bytes / 1e6, 1.5, " MB"));
    const page = await browser.newPage({ viewport: VIEWPORT });
    const doubleGyre = layered.cases.find(({ name }) => name === "double-gyre").text;
    await raceNode(page, url, "Opening gyre", visits[0].text, 1);
    for (const threads of quick ? [1] : [1, 2])
      await raceNode(page, url, "double-gyre", doubleGyre, threads);
    if (!quick) await switchCases(browser, page, url);
  } finally {
    await browser.close();
    stop();
  }
}
