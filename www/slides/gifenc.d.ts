declare module "gifenc" {
  type Colours = number[][];
  export function quantize(pixels: Uint8Array, most: number): Colours;
  export function applyPalette(pixels: Uint8Array, palette: Colours): Uint8Array;
  export function GIFEncoder(): {
    writeFrame(indices: Uint8Array, width: number, height: number, options: object): void;
    finish(): void;
    bytes(): Uint8Array<ArrayBuffer>;
  };
}
