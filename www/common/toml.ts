import { parse, TomlError } from "smol-toml";

/** Throws an error that names the line. */
export function parseToml(source: string): Record<string, unknown> {
  try {
    return parse(source.replace(/^\uFEFF/, ""));
  } catch (fault) {
    if (!(fault instanceof TomlError)) throw new Error(`it is not TOML: ${fault}`);
    const cause = fault.message.split("\n")[0]?.replace("Invalid TOML document: ", "");
    throw new Error(`line ${fault.line}: ${cause}`);
  }
}
