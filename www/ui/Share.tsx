import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Cell } from "../cell.ts";
import { Icon } from "./Icon.tsx";

interface ShareProps {
  what: string;
  link: () => string;
  refusal: Cell<string | null>;
}

export function Share({ what, link, refusal }: ShareProps): JSX.Element {
  const [copied, setCopied] = useState(false);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(new URL(link(), location.href).href);
      setCopied(true);
      setTimeout(() => setCopied(false), 1600);
    } catch {
      refusal.value = "The browser keeps its clipboard closed. Copy the address bar instead.";
    }
  };
  return (
    <button type="button" title={`Copy a link to ${what}`} onClick={copy}>
      <Icon name={copied ? "check" : "link"} />
      <span aria-live="polite">{copied ? "Copied" : "Share"}</span>
    </button>
  );
}
