const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** Calls `stop` on Ctrl-C or SIGTERM, in place of dying. Returns the function that ends this. */
export function onStopSignal(stop: () => void): () => void {
  let signalled = false;
  const listener = (): void => {
    signalled = true;
    stop();
  };
  const release = (): void => {
    for (const signal of SIGNALS) process.off(signal, listener);
  };
  for (const signal of SIGNALS) process.on(signal, listener);
  // Under npx one Ctrl-C arrives twice, and the echo must not cut short the saving of results.
  return () => void (signalled ? setTimeout(release, 1000).unref() : release());
}
