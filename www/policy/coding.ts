// CodeMirror, set up for a policy. It is a bundle of its own, which loads when the editor first opens.

import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  closeBrackets,
  closeBracketsKeymap,
  snippetCompletion,
} from "@codemirror/autocomplete";
import { defaultKeymap } from "@codemirror/commands";
import {
  bracketMatching,
  indentUnit,
  StreamLanguage,
  syntaxHighlighting,
} from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { PolicyWord } from "../engine/types.ts";

const KEYWORDS = "fn let const if else for in while loop break continue return true false".split(
  " ",
);

const TOKENS: [RegExp, string | null][] = [
  [/^\/\/.*/, "comment"],
  [/^"(\\.|[^"])*"?/, "string"],
  [/^\d[\d_]*(\.\d+)?(e-?\d+)?/, "number"],
  [new RegExp(`^(${KEYWORDS.join("|")})\\b`), "keyword"],
  [/^\w+/, null],
];

const rhai = StreamLanguage.define({
  token(stream) {
    const found = TOKENS.find(([pattern]) => stream.match(pattern));
    if (!found) stream.next();
    return found?.[1] ?? null;
  },
  languageData: { commentTokens: { line: "//" } },
});

function completion({ owner, name, parameters, help }: PolicyWord): Completion {
  const detail = parameters.length > 0 || !owner ? `(${parameters.join(", ")})` : "";
  const fields = `(${parameters.map((parameter) => `#{${parameter}}`).join(", ")})`;
  const template = owner === "fn" ? `${name}${detail} {\n\t#{}\n}` : name + (detail && fields);
  return snippetCompletion(template, { label: name, detail, info: help });
}

/** What stands before the dot decides the words. Anything but a node is taken for an item. */
function complete(words: PolicyWord[], context: CompletionContext): CompletionResult | null {
  const line = context.state.doc.lineAt(context.pos);
  const before = line.text.slice(0, context.pos - line.from);
  const [, lead = "", typed = ""] = before.match(/(\bfn +|[\w)]+\.)?(\w*)$/) ?? [];
  if (/\/\/|^[^"]*("[^"]*"[^"]*)*"[^"]*$/.test(before) || /^\d/.test(lead + typed)) return null;
  if (!lead && !typed && !context.explicit) return null;
  const isNode = lead === "me." || lead === "peer.";
  const owner = isNode ? "me" : lead.endsWith(".") ? "item" : lead.trim();
  const options = words.filter((word) => word.owner === owner).map(completion);
  if (!owner) options.push(...["me", "peer", "item", ...KEYWORDS].map((label) => ({ label })));
  return { from: context.pos - typed.length, options, validFor: /^\w*$/ };
}

/** The one stretch of `old` that must be replaced to give `text`. */
function difference(old: string, text: string): { from: number; to: number; insert: string } {
  const shorter = Math.min(old.length, text.length);
  let [from, tail] = [0, 0];
  while (from < shorter && old[from] === text[from]) from++;
  while (from + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  return { from, to: old.length - tail, insert: text.slice(from, text.length - tail) };
}

export interface Code {
  /** Replaces the text, and leaves the cursor where it differs. */
  write(text: string): void;
  /** Underlines a line, or with `null` none. */
  mark(fault: { line: number; message: string } | null): void;
  close(): void;
}

export function openCode(
  parent: HTMLElement,
  doc: string,
  words: PolicyWord[],
  changed: (text: string) => void,
): Code {
  let isWriting = false;
  // It keeps no history, because the page's undo takes typing back too.
  const view = new EditorView({
    parent,
    doc,
    extensions: [
      rhai,
      syntaxHighlighting(classHighlighter),
      lineNumbers(),
      bracketMatching(),
      closeBrackets(),
      indentUnit.of("    "),
      autocompletion({ override: [(context) => complete(words, context)], icons: false }),
      keymap.of([{ key: "Tab", run: acceptCompletion }]),
      keymap.of([...closeBracketsKeymap, ...defaultKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "The policy, in Rhai", tabindex: "0" }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged && !isWriting) changed(state.doc.toString());
      }),
    ],
  });
  return {
    write(text) {
      const changes = difference(view.state.doc.toString(), view.state.toText(text).toString());
      if (changes.from === changes.to && !changes.insert) return;
      const anchor = changes.from + changes.insert.length;
      isWriting = true;
      view.dispatch({ changes, selection: { anchor }, scrollIntoView: view.hasFocus });
      isWriting = false;
    },
    mark(fault) {
      const { doc } = view.state;
      const marks = (fault ? [fault] : []).map(({ line, message }) => {
        const { from, to, text } = doc.line(Math.min(Math.max(line, 1), doc.lines));
        return { from: from + text.search(/\S|$/), to, severity: "error" as const, message };
      });
      view.dispatch(setDiagnostics(view.state, marks));
    },
    close: () => view.destroy(),
  };
}
