import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Cell } from "./cell.ts";
import { Icon } from "./Icon.tsx";

interface CopyProps {
  label: string;
  text: () => string;
  refusal: Cell<string | null>;
}

/** Over plain http, as on a lecture's phones, there is no `navigator.clipboard`. */
function toClipboard(text: string, button: Element): Promise<boolean> | boolean {
  if (isSecureContext)
    return navigator.clipboard.writeText(text).then(
      () => true,
      () => false,
    );
  // Beside the button, since all outside a dialog is inert.
  const box = Object.assign(document.createElement("textarea"), { value: text, readOnly: true });
  button.after(box);
  box.select();
  const isCopied = document.execCommand("copy");
  box.remove();
  if (button instanceof HTMLElement) button.focus();
  return isCopied;
}

export function Copy({ label, text, refusal }: CopyProps): JSX.Element {
  const [copied, setCopied] = useState(false);
  const copy = async ({ currentTarget }: { currentTarget: Element }): Promise<void> => {
    if (await toClipboard(text(), currentTarget)) {
      setCopied(true);
      setTimeout(() => setCopied(false), 1600);
    } else {
      refusal.value =
        "The browser keeps its clipboard closed. Select the text, or the address bar, and copy that.";
    }
  };
  return (
    <button type="button" onClick={copy}>
      <Icon name={copied ? "check" : "link"} />
      <span aria-live="polite">{copied ? "Copied" : label}</span>
    </button>
  );
}
