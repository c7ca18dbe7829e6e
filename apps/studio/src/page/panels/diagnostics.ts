// A diagnostic against time, the spectra, and the latest values.
import { formatNumber } from "@rossby/core";
import { formatUnits } from "@rossby/core/internal";
import type { Dataset } from "@rossby/io";
import { drawCurves, type Family, type Figure, type Series } from "@rossby/plot";
import { curvesOf, spectralFiguresOf } from "@rossby/runner/internal";
import { byId, element, fill, offer, table } from "../dom.ts";
import { figureElement } from "../figures.ts";
import type { Frame } from "../map/map-view.ts";
import { spectrumAlongX } from "./spectrum.ts";

export interface Readings {
  /** For each pane: its name, its time series, and what its map shows. */
  captions: readonly string[];
  histories: readonly Dataset[];
  frames: readonly Frame[];
  /** The record of the series that is shown. Default: the last. */
  record?: number;
  /** The first pane's fields at one time. */
  present: Dataset;
}

const PANEL = { width: 460, height: 270 };
/** The least time between two drawings of a moving run [ms]. */
const REDRAW = 700;

function fieldSpectrum({ frames, captions }: Readings): Figure[] {
  const spectra = frames.map(({ map }) => spectrumAlongX(map.field));
  if (!spectra[0]?.some(Boolean)) return [];
  const { label, units } = frames[0].map.measure;
  const squared = formatUnits(units) && `, (${formatUnits(units)})²`;
  const axis = { label: `Variance of ${label}${squared}`, units: "1", logarithmic: true };
  const waves = Array.from(spectra[0], (_, n) => n + 1);
  const curves = spectra.map((values, n) => ({ name: captions[n], values }));
  const x = { label: "waves across the map", units: "1", logarithmic: true, values: waves };
  return [
    drawCurves(
      x,
      [curves.length > 1 ? { ...axis, curves } : { ...axis, values: spectra[0] }],
      PANEL,
    ),
  ];
}

function spectraOf(readings: Readings): Figure[] {
  const own = spectralFiguresOf(readings.present, PANEL).find(({ kind }) => kind === "spectra");
  return (readings.frames.length < 2 && own?.figure.split?.()) || fieldSpectrum(readings);
}

/** One diagnostic of two runs, as two curves. */
function compared(
  own: Series | Family,
  others: (Series | Family)[],
  captions: readonly string[],
): Series | Family {
  const other = others.find(({ label }) => label === own.label);
  if (!other || "curves" in own || "curves" in other) return own;
  const curves = [own, other].map(({ values }, n) => ({ name: captions[n], values }));
  return { label: own.label, units: own.units, curves };
}

export class Diagnostics {
  readonly #select = element("select", { "aria-label": "Diagnostic" });
  readonly #body = element("div");
  #read: (() => Readings) | undefined;
  #drawn = 0;

  constructor() {
    this.#select.onchange = () => this.draw();
    fill(byId("diagnostics"), this.#select, this.#body);
    this.clear();
  }

  get isOpen(): boolean {
    return !byId("diagnostics").hidden;
  }

  clear(): void {
    this.#read = undefined;
    fill(this.#select).hidden = true;
    fill(this.#body, element("p", { class: "faint" }, "Diagnostics come with a run in time."));
  }

  show(read: () => Readings, moving: boolean): void {
    this.#read = read;
    if (!moving || performance.now() - this.#drawn > REDRAW) this.draw();
  }

  draw(): void {
    if (!this.isOpen || !this.#read) return;
    this.#drawn = performance.now();
    const readings = this.#read();
    const [{ time, panels }, other] = readings.histories.map(curvesOf);
    const labels = panels.map(({ label }) => label);
    const chosen = panels.find(({ label }) => label === this.#select.value) ?? panels[0];
    if (labels.join() !== Array.from(this.#select.options, ({ value }) => value).join())
      offer(
        this.#select,
        labels.map((label) => [label, label]),
        chosen?.label,
      );
    this.#select.hidden = !chosen;
    const history =
      chosen && drawCurves(time, [compared(chosen, other?.panels ?? [], readings.captions)], PANEL);
    const latest = panels.flatMap((panel) => {
      if ("curves" in panel) return [];
      const value = panel.values[readings.record ?? panel.values.length - 1];
      return { label: panel.label, text: `${formatNumber(value, 4)} ${formatUnits(panel.units)}` };
    });
    fill(
      this.#body,
      history && figureElement(history, `${chosen.label} against time`),
      ...spectraOf(readings).map((figure) => figureElement(figure, "Spectrum")),
      table(latest),
    );
  }
}
