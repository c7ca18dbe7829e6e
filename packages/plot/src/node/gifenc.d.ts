declare module "gifenc" {
  interface FrameOptions {
    palette?: readonly (readonly number[])[];
    delay: number;
    transparent: boolean;
    transparentIndex: number;
    dispose: number;
  }
  const gifenc: {
    GIFEncoder(): {
      writeFrame(indices: Uint8Array, width: number, height: number, options: FrameOptions): void;
      finish(): void;
      bytes(): Uint8Array;
    };
    nearestColorIndex(palette: readonly (readonly number[])[], colour: readonly number[]): number;
  };
  export default gifenc;
}
