/**
 * A member of a union as Rust reads an enum: its fields under its tag's value. Serde can read the
 * tag from among the fields, but that costs 90 kB of wasm.
 */
export function variant(member: object, tag: string): object {
  const { [tag]: name, ...fields } = member as Record<string, unknown>;
  return { [String(name)]: fields };
}
