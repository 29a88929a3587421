// How a policy is known among the parameters.

import type { Control } from "./types.ts";

export const isPolicy = ({ key }: Pick<Control, "key">): boolean => /^(vs\.)?policy$/.test(key);

/** A policy is named by the comment on its first line. */
export function titleOf(text: string): string | undefined {
  return text.match(/^\s*\/\/ *(.{1,48})/)?.[1];
}
