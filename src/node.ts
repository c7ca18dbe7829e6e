// What the root package gives under Node: files, output folders and sweeps.

export * from "@rossby/io/node";
export * from "@rossby/runner/node";
