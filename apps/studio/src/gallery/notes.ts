// What to watch for in each built-in case. One without a note shows its summary.
import type { Task } from "../protocol.ts";

export interface Note {
  group: string;
  watch: string;
  /** What the studio shows first, where that is not the case's own choice. */
  task?: Task;
  field?: string;
}

type Entry = string | Omit<Note, "group">;

const SHELVES: Record<string, Record<string, Entry>> = {
  "Wind-driven oceans": {
    "two-gyres":
      "The wind turns two gyres, and β crowds them against the western wall. Where they meet, a jet leaves the coast and sheds rings. Try β = 0, or paint an island in its way.",
    "north-atlantic":
      "A Gulf Stream forms along America within months. Later it leaves the coast, meanders, and pinches off rings that drift west.",
    "north-pacific":
      "The Kuroshio runs north past Taiwan and Japan, and leaves the coast as a meandering jet. Each island has its own circulation.",
    "southern-ocean":
      "With no coast to lean on, the current speeds up until it breaks into eddies. A meander stands still in the lee of the ridge.",
    "double-gyre":
      "Rossby waves carry the wind's effect west. After a year or so, the jet between the gyres breaks into eddies, which stir the deep layers too.",
    "tilted-gyre":
      "The wind is lopsided, so one gyre is stronger. See where the jet leaves the wall, and how that depends on the scheme.",
    stommel:
      "The wind is the same from east to west, but the flow is not. Set β to zero, and the western current is gone. More drag makes it wider.",
    munk: "Viscosity holds this gyre, and the water sticks to the wall. Look for the weak countercurrent just east of the western jet.",
    "shallow-water-gyre":
      "The same double gyre without the quasi-geostrophic approximation. The layer grows thick under one gyre and thin under the other.",
    pollutant: {
      watch:
        "A gyre spins up for twenty years, and then stretches two patches of a pollutant into filaments. To skip the wait, drop dye.",
      field: "speed",
    },
    "bryan-gyre":
      "The wind starts at once, and the basin rings: waves cross it westward every 12 days while the boundary current builds.",
    "barotropic-atlantic":
      "One layer on triangles that follow the coast. Fast Rossby waves set up the western currents within weeks.",
  },
  "Vortices and turbulence": {
    "decaying-turbulence":
      "Vortices form out of a random flow, and merge into ever fewer and larger ones. In the spectrum, energy moves to long waves.",
    "baroclinic-eddies":
      "Waves grow out of noise for three years, feeding on the shear between two layers. Then they break, and drag holds them in balance.",
    "beta-jets":
      "Stirring at a small scale ends in jets that run east and west. Raise β, and there are more of them.",
    "surface-qg":
      "An ellipse of buoyancy throws off two filaments, which roll up into rows of ever smaller vortices.",
    "shielded-vortex":
      "The core turns triangular, and the ring round it rolls up into three satellites. Run two schemes side by side to see which keeps them sharp.",
    "vortex-wall":
      "A vortex creeps along the coast, pushed by its own mirror image. It climbs a thin wall and rounds its tip.",
    "lamb-dipole":
      "Two vortices carry each other south, and keep their shape. Whatever they leave behind is the scheme's error.",
    "walsteijn-box":
      "A lattice of eddies breaks into filaments, and merges into a few large vortices. There is no viscosity but the scheme's own.",
    "two-surfaces":
      "Buoyancy on two lids stirs itself into fronts and filaments. With nothing to dissipate it, the energy stays as it is.",
    "charney-turbulence":
      "The fastest-growing wave of a thermocline current grows, and breaks into eddies. Compare the surface with the depths.",
    "cylinder-wake":
      "The wake wavers, and then sheds vortices from each side in turn. Raise the viscosity to 0.05, and it comes to rest.",
    "backward-step":
      "The flow leaves the wall at the step, and an eddy grows behind it until it is about five step heights long.",
    "lid-driven-cavity":
      "A sliding lid winds up one large eddy. Two small ones turn the other way in the lower corners.",
  },
  Waves: {
    "kelvin-wave":
      "A hump runs east along the equator without changing its shape. Play on past the end to see it spread along the coast.",
    "equatorial-packet":
      "An exact Rossby wave, whose crests move west at 28 m/s. It should keep its shape for ever.",
    "equatorial-shear":
      "Westerlies meet easterlies at the equator. The flow is steady until you disturb it: drop a vortex on the line.",
    "geostrophic-adjustment":
      "A step in the surface sheds gravity waves, but does not go flat. Rotation holds it up, with a jet along it.",
    "dam-break":
      "A steep bore runs downstream, and a smooth rarefaction upstream. Between them the water is level.",
    "manufactured-water":
      "A force is chosen so that the solution is known: the thickness stays put while the flow swells.",
  },
  "Weather and climate": {
    "charney-phillips":
      "A day's forecast as it was made in 1953, on 19 by 19 points. Troughs and ridges drift east with the jet.",
    "two-level-forecast":
      "With two levels, storms can grow. Choose the vertical velocity: air rises ahead of a trough, and sinks behind it.",
    "hemispheric-forecast":
      "Waves travel round the pole on four levels. They lean west with height, which lets them feed on the jet.",
    "global-forecast":
      "The 500 hPa surface of the whole globe. Short waves move east faster than long ones.",
    "rossby-haurwitz":
      "Four waves circle the globe eastward, as an exact solution says they should, without changing their shape.",
    "storms-and-gyres":
      "Only sunlight drives this world. Storms grow in the air within weeks, and their wind spins up the gyres below.",
    "coupled-default":
      "The same on Q-GCM's own grids, fine enough for ocean eddies. It takes patience: start with the air's fields.",
    overturning: {
      watch:
        "Water cools and sinks in the north, and rises slowly everywhere else. Newton's method finds in moments what a run takes millennia to reach.",
      task: "steady",
    },
    "spin-up":
      "Heat and salt seep down from the surface for thousands of years. Steady jumps to the end.",
  },
  "Steady states and bifurcations": {
    "gyre-bifurcations": {
      watch:
        "As viscosity falls, the symmetric gyre loses its stability, and the jet turns north or south. Click each branch to see its flow.",
      task: "continue",
    },
    "small-basin":
      "This gyre settles down. Lower the viscosity below about 2100 m²/s, and it oscillates with a period of a month. Branches finds that point.",
    "sector-gyre":
      "A double gyre in the primitive equations on the sphere. The run approaches a steady state that carries 23 Sv.",
    "steady-stommel":
      "Stommel's gyre, solved at once by finite elements. The Stommel number is the width of its western current.",
    "steady-munk":
      "Inertia pushes the western current north, and the flow parts round an island. Raise the Rossby number to push it further.",
    "steady-atlantic":
      "The steady North Atlantic on real coasts. The mesh is finest where the currents are, along western shores.",
    mediterranean:
      "One wind over a crooked sea. Each basin gets its own gyre, with a current on its western side.",
  },
  Instability: {
    eady: "Long waves grow on a uniform shear, and short ones do not. The fastest leans against the shear, and is 3900 km long.",
    charney: "With β there is no shortest unstable wave. The short ones cling to the ground.",
    thermocline:
      "The vertical modes and deformation radii of an ocean profile, and the waves that grow on its westward current.",
  },
  "Sound and shocks": {
    sod: "A burst membrane sends a shock and a contact to the right, and a rarefaction to the left. The pressure does not show the contact.",
    "shu-osher":
      "A shock runs into waves of density, and squeezes them. A good scheme keeps both the jump and the ripples.",
    "sound-dispersion":
      "A wave of only nine cells goes ten times round. It lags a little, but keeps its height.",
    "wave-packet":
      "A packet of sound travels a hundred wavelengths. See how much of its shape it keeps.",
    "acoustic-pulse":
      "A ring of weak sound crosses a fourfold jump in the cells' size, and leaves the box. Any echo is an error.",
    "isentropic-vortex": "A vortex drifts along the diagonal, and should come back as it left.",
    "double-mach":
      "A Mach 10 shock meets a wedge. Behind the triple point, a jet rolls up along the wall.",
    "shock-vortex": "A weak vortex bends a standing shock, and leaves it with a ring of sound.",
    "shock-strong-vortex":
      "A nearly empty vortex tears through a standing shock, which splits into many.",
  },
};

export const GROUPS = Object.keys(SHELVES);

/** In the gallery's order. */
export const NOTES = new Map<string, Note>(
  Object.entries(SHELVES).flatMap(([group, entries]) =>
    Object.entries(entries).map(
      ([name, entry]) =>
        [name, { group, ...(typeof entry === "string" ? { watch: entry } : entry) }] as const,
    ),
  ),
);
