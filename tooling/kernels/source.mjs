// Reads the conventions of kernel sources: see "Kernels" in docs/architecture.md.

const COMMENT = /\/\*[\s\S]*?\*\/|\/\/.*/g;
const RECORD = /@unmanaged\s+(?:export )?class (\w+) \{([^}]*)\}/g;
const MEMBER = /^(\w+): (\w+)$/;
const ENTRY = /^export function (\w+)\(\s*\w+: (\w+),\s*_?task: i32/gm;
const FUNCTION = /(@inline\s*\*\/\n)?^((?:export )?function \w+\([^)]*\): \w+)/gm;

/** Members lie in order, each aligned to its size: 8 bytes for f64, 4 for all others. */
function layOut(name, body) {
  let size = 0;
  const members = {};
  for (const declaration of body.split(";").filter((text) => text.trim())) {
    const [, member, type] = MEMBER.exec(declaration.trim()) ?? [];
    if (!member || !/^(i32|f64|usize|(?!Real$)[A-Z]\w*)$/.test(type)) {
      throw new Error(`${name}: "${declaration.trim()}" must be an i32, f64, usize or record.`);
    }
    const bytes = type === "f64" ? 8 : 4;
    const offset = Math.ceil(size / bytes) * bytes;
    members[member] = [offset, type === "i32" || type === "f64" ? type : "address"];
    size = offset + bytes;
  }
  return { size, members };
}

/** The layout of each record, and the record that each entry point takes. */
export function describeKernels(source) {
  const code = source.replace(COMMENT, "");
  const records = [...code.matchAll(RECORD)].map(([, name, body]) => [name, layOut(name, body)]);
  const entries = [...code.matchAll(ENTRY)].map(([, name, record]) => [name, record]);
  return { records: Object.fromEntries(records), entries: Object.fromEntries(entries) };
}

/**
 * Inlines every function that passes vectors, or whose comment ends in `@inline`.
 * AssemblyScript wants a decorator on the function, which TypeScript's tools cannot parse.
 */
export function withInlining(source) {
  return source.replace(FUNCTION, (_, tag, signature) =>
    tag || signature.includes("v128") ? `${tag ?? ""}@inline ${signature}` : signature,
  );
}
