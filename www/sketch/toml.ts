// A link as the TOML that the command line runs, and back.

import { parseToml } from "../common/toml.ts";

const LISTS = ["draw", "do"];

/** A link that does not open may have escapes that are cut off. */
function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function tomlOf(link: string): string {
  const fields = link.slice(link.indexOf("#") + 1).split("&");
  const pairs = fields.map((field) => field.split(/=(.*)/s).map(decoded));
  const line = ([key = "", value = ""]: string[]): string => {
    const name = /^[\w.]+$/.test(key) ? key : JSON.stringify(key);
    return `${name} = ${key === "v" ? value : JSON.stringify(value)}\n`;
  };
  const list = (key: string): string => {
    const values = pairs.filter(([its]) => its === key).map(([, value = ""]) => value);
    const lines = values.map((value) => `  ${JSON.stringify(value)},\n`);
    return lines.length > 0 || key === "draw" ? `${key} = [\n${lines.join("")}]\n` : "";
  };
  const single = pairs.filter(([key = ""]) => key && !LISTS.includes(key));
  return [...single.map(line), ...LISTS.map(list)].join("");
}

export function linkOf(toml: string): string {
  const fields = ([key, value]: [string, unknown]): string[] => {
    if (Array.isArray(value) && LISTS.includes(key))
      return value.flatMap((it) => fields([key, it]));
    if (typeof value === "object" && value && !Array.isArray(value) && !(value instanceof Date))
      return Object.entries(value).flatMap(([inner, it]) => fields([`${key}.${inner}`, it]));
    const text = encodeURIComponent(String(value)).replaceAll("%3A", ":");
    return [`${encodeURIComponent(key)}=${text}`];
  };
  return `#${Object.entries(parseToml(toml)).flatMap(fields).join("&")}`;
}
