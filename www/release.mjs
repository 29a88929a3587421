// The page's files go into one folder, which is named by their content. They find each other by relative
// addresses, so whatever a cache holds of one release never meets another's.

import { createHash } from "node:crypto";
import { mkdir, readdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";

/** Replaces the release under `root`. `files` maps names to contents, and `index` names them as `pkg/page/NAME`. */
export async function release(root, index, files) {
  const hash = createHash("sha256");
  for (const name of [...files.keys()].sort())
    hash.update(`${name}\0${Buffer.byteLength(files.get(name))}\0`).update(files.get(name));
  const folder = `pkg/page-${hash.digest("hex").slice(0, 12)}`;
  for (const old of await readdir(join(root, "pkg")))
    if (old.startsWith("page-")) await rm(join(root, "pkg", old), { recursive: true });
  await mkdir(join(root, folder));
  for (const [name, content] of files) await writeFile(join(root, folder, name), content);
  await writeFile(join(root, "index.html"), index.replaceAll('"pkg/page/', `"${folder}/`));
}
