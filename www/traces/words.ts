// What the user's files are called.

import type { FileRole, Offer, Setup } from "../engine/types.ts";

export const NOUNS: Record<FileRole, string> = {
  trace: "trace",
  requests: "log of requests",
  buffers: "table of buffers",
};

const listed = (words: string[]): string => new Intl.ListFormat("en-GB").format(words);

export const namesOf = (files: Setup["files"]): string => listed(files.map(([, name]) => name));

/** What leaves the page with them. */
export const inUse = (files: Setup["files"]): string =>
  listed(files.map(([role]) => (role === "trace" ? "contacts or positions" : role)));

/** The file that some offers are about, by their keys. */
export function roleOf(offers: Offer[] = []): FileRole {
  const key = offers[0]?.options[0]?.[0] ?? "";
  return (["requests", "buffers"] as const).find((role) => key.startsWith(role)) ?? "trace";
}
