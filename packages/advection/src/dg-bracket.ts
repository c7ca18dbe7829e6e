import { type Field, type GaussSpace, InputError, requireKnownOptions } from "@rossby/core";
import { kernels } from "./kernels.generated.ts";

/** The weights of J⁺⁺ = f_x g_y − f_y g_x, J⁺ˣ = (f g_y)_x − (f g_x)_y and Jˣ⁺ = (f_x g)_y − (f_y g)_x. */
const FORMS = {
  mean: [1 / 3, 1 / 3, 1 / 3],
  "++": [1, 0, 0],
  "+x": [0, 1, 0],
  "x+": [0, 0, 1],
};

/** The form of `dgBracket`, and what it takes beyond a wall. */
export interface BracketOptions {
  /** Default: `mean`, which keeps ∫J = ∫fJ = ∫gJ = 0 in a doubly periodic box. */
  form?: keyof typeof FORMS | undefined;
  /**
   * What f and g are on walls when they are differentiated. With `inside`, the default, the mean keeps
   * ∫fJ = ∫gJ = 0, and only f need vanish there. With `zero`, as in the paper, both must.
   */
  wall?: "inside" | "zero" | undefined;
}

/** Sets out = J(f, g) in each layer. Returns max (|f_y|/dx + |f_x|/dy) for the refined grid, or NaN if it is not finite. */
export type Bracket = (out: Field, f: Field, g: Field) => number;

/** The Poisson bracket f_x g_y − f_y g_x on Gauss cells, after Einkemmer and Wiesenberger (2014). */
export function dgBracket(gauss: GaussSpace, options: BracketOptions = {}): Bracket {
  requireKnownOptions(options, ["form", "wall"]);
  const { form = "mean", wall = "inside" } = options;
  if (!Object.hasOwn(FORMS, form))
    throw new InputError(`must be mean, ++, +x or x+, not ${form}.`, { key: ["form"] });
  if (wall !== "inside" && wall !== "zero")
    throw new InputError(`must be inside or zero, not ${wall}.`, { key: ["wall"] });

  const { workspace, layout, bands, grid } = gauss.space;
  const [dx, dy] = [gauss.derivative("x", wall), gauss.derivative("y", wall)];
  const [ofFluxX, ofFluxY] = [gauss.derivative("x", "zero"), gauss.derivative("y", "zero")];
  const [fx, fy, gx, gy] = [0, 1, 2, 3].map(() => gauss.create());
  const [a, b, c] = FORMS[form];
  const rates = workspace.doubles(bands * gauss.space.layers);
  const library = workspace.load(kernels);
  const job = library.record("BracketProducts", { layout, fx, fy, gx, gy, a, b, c, rates });
  job.set({ perDx: 1 / grid.dx, perDy: 1 / grid.dy, layers: gauss.space.layers });

  return (out, f, g) => {
    for (const { shape } of [out, f, g]) {
      if (shape.layers !== gauss.space.layers)
        throw new InputError(
          `A field of ${shape.layers} layer(s) does not fit ${gauss.space.layers}.`,
        );
    }
    dx.apply(fx, f);
    dy.apply(fy, f);
    dx.apply(gx, g);
    dy.apply(gy, g);
    library.run("bracketProducts", job.set({ out, f, g }), rates.values.length);
    if (form !== "++") {
      ofFluxX.addTo(out, gx);
      ofFluxY.addTo(out, gy);
    }
    return rates.values.reduce((largest, rate) => Math.max(largest, rate));
  };
}
