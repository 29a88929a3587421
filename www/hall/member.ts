import { Cell } from "../common/cell.ts";
import { option } from "../engine/links.ts";
import { Lecturer } from "./lecturer.ts";
import type { HallParts } from "./scene.ts";
import { isServed } from "./server.ts";
import { Student } from "./student.ts";

/** This tab's part in a room, if it has one. */
export const member = new Cell<Lecturer | Student | null>(null);

/** Takes up the room that the tab led before a reload, or the one that its address names. */
export function takePart(parts: HallParts): void {
  if (!isServed() || parts.layout.embedded) return;
  const code = option("room");
  member.value = Lecturer.resume(parts) ?? (code ? new Student(parts, code) : null);
}
