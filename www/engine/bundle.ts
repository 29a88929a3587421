// The user's files as one, which is how they travel to a worker or through Undo.

import type { FileRole } from "./types.ts";

/** An exported page or a room gives its files as one bundle, which is `carried` unopened. */
export type Files = Partial<Record<FileRole | "carried", File>>;

/** `src/network/source.rs` reads the same. */
const SIGNATURE = "\0Driftcache files\0";

const contents = new WeakMap<File, Files>();

export function bundle(files: Files): File | null {
  const [first, ...others] = Object.values(files);
  if (!first || others.length === 0) return first ?? null;
  const sized = [first, ...others].flatMap((file) => {
    const size = new DataView(new ArrayBuffer(4));
    size.setUint32(0, file.size, true);
    return [size, file];
  });
  const whole = new File([SIGNATURE, ...sized], first.name);
  contents.set(whole, files);
  return whole;
}

/** `role` is what a single file was taken for. */
export function unbundle(file: File, role: FileRole | null): Files {
  return contents.get(file) ?? { [role ?? "carried"]: file };
}
