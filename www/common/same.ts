/** `fresh`, with every part that equals `old`'s replaced by it, so that what is unchanged is not rendered again. */
export function keepSame<T>(old: unknown, fresh: T): T {
  if (!old || !fresh || typeof old !== "object" || typeof fresh !== "object") return fresh;
  const [was, is] = [old as Record<string, unknown>, fresh as Record<string, unknown>];
  const keys = Object.keys(is);
  let isSame = keys.length === Object.keys(was).length;
  for (const key of keys) {
    is[key] = keepSame(was[key], is[key]);
    isSame &&= is[key] === was[key];
  }
  return isSame ? (old as T) : fresh;
}
