// A figure as PDF, with its font inside. It is a bundle of its own, which the page loads at the first PDF.

import { jsPDF } from "jspdf";
import { svg2pdf } from "svg2pdf.js";
import bold from "../generated/figure-bold.ttf";
import regular from "../generated/figure-regular.ttf";

const FAMILY = "DejaVuSansCondensed";
/** Two fonts of one name may be confused by a program that places the PDF. */
const BOLD = `${FAMILY}-Bold`;
const POINTS_PER_PIXEL = 0.75;

/** Also gives the letters that the font cannot draw. */
export async function pdfFile(svg: string): Promise<{ file: Blob; lacking: string }> {
  const figure = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  const points = (side: string): number => Number(figure.getAttribute(side)) * POINTS_PER_PIXEL;
  const [width, height] = [points("width"), points("height")];
  const pdf = new jsPDF({
    unit: "pt",
    format: [width, height],
    orientation: width > height ? "landscape" : "portrait",
    compress: true,
    putOnlyUsedFonts: true,
  });
  for (const [family, weight, font] of [
    [FAMILY, 400, regular],
    [BOLD, 600, bold],
  ] as const) {
    pdf.addFileToVFS(`${weight}.ttf`, font);
    pdf.addFont(`${weight}.ttf`, family, "normal", weight);
    // The browser measures each text that is centred.
    const source = `url(data:font/ttf;base64,${font})`;
    document.fonts.add(await new FontFace(family, source, { weight: `${weight}` }).load());
  }
  figure.setAttribute("font-family", FAMILY);
  for (const text of figure.querySelectorAll("[font-weight]"))
    text.setAttribute("font-family", BOLD);
  const { metadata } = pdf.setFont(FAMILY).getFont();
  const lacking = [...new Set(svg)].filter(
    (it) => it > "~" && !metadata.characterToGlyph(it.codePointAt(0)),
  );
  await svg2pdf(figure, pdf, { width, height });
  return { file: pdf.output("blob"), lacking: lacking.join("") };
}
