/** Makes a function that runs `work` soon, never twice at once, and once more if it is called meanwhile. */
export function inTurn(work: () => Promise<void>, restMs: number): () => void {
  let [isBusy, isWanted] = [false, false];
  return async () => {
    isWanted = true;
    if (isBusy) return;
    isBusy = true;
    while (isWanted) {
      await new Promise((rested) => setTimeout(rested, restMs));
      isWanted = false;
      await work().catch(reportError);
    }
    isBusy = false;
  };
}
