import type { JSX } from "preact";

/** Why something could not be done, if there is a reason to give. */
export function Refusal({ text }: { text: string | null }): JSX.Element | null {
  return text ? (
    <p class="refusal" role="alert">
      {text}
    </p>
  ) : null;
}
